import type { FlatSource, ValueProvider } from '@cfgstack/core';
import { type DotenvOptions, dotenv } from '@cfgstack/dotenv';
import { opened, readSource } from '../read-source.js';
import { printableLines } from '../terminal/printable.js';
import { type Target, UNWRITABLE } from './data.js';
import type { Setting } from './settings.js';
import { fieldsIn, type Variable, variableFor } from './variables.js';

/** A .env file with a line for each field. With `escapes` it is for a reader that has that option. */
export function envText(
  root: Setting | undefined,
  reader: ValueProvider | undefined,
  escapes: boolean,
  target: Target,
): string {
  const lines = fieldsIn(root).flatMap((setting) => {
    const variable = variableFor(setting, reader, target);
    if (!variable) return [];
    return assignmentFor(variable, escapes) ?? target.leaveOut(setting, UNWRITABLE) ?? [];
  });
  return lines.map((line) => `${line}\n`).join('');
}

/** The rules of quoting are the reader's, so each way to write the value is tried on it. */
function assignmentFor(variable: Variable, escapes: boolean): string | undefined {
  const lines = spellingsOf(variable.text, escapes)
    .map((value) => `${variable.name}=${value}`)
    .filter((line) => printableLines(line) === line);
  return (
    lines.find((line) => readBack(line, variable, { escapes, expand: { bare: true, values: {} } }) === 'same') ??
    lines.find((line) => readBack(line, variable, { escapes, expand: { values: {} } }) !== 'different')
  );
}

/** The plainest first. An open quote, or a backslash before the closing one, would read on into the next lines. */
function spellingsOf(text: string, escapes: boolean): string[] {
  const inDoubleQuotes = (escapes ? text.replace(/["\\$]/g, '\\$&') : text)
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r');
  const canBeQuoted = !text.endsWith('\\');
  return [
    /^["'`]/.test(text) ? [] : text,
    escapes || (canBeQuoted && !text.includes('"')) ? `"${inDoubleQuotes}"` : [],
    canBeQuoted ? ["'", '`'].filter((quote) => !text.includes(quote)).map((quote) => quote + text + quote) : [],
  ].flat();
}

function readBack(
  line: string,
  { name, text, setting }: Variable,
  options: DotenvOptions,
): 'same' | 'doubted' | 'different' {
  const { source, warnings } = readSource(dotenv({ text: line }, options));
  const { value, problem, advisory } = opened((source as FlatSource | undefined)?.get(name));
  if (value !== text || problem || warnings.length > 0) return 'different';
  return (typeof advisory === 'function' ? advisory(setting.field) : advisory) ? 'doubted' : 'same';
}
