import { type FieldInfo, looksLikeJson, type ValueProvider, variablesOf } from '@cfgstack/core';
import type { Examined } from '../project/examined.js';
import { isFreeForm, isNull, type Target } from './data.js';
import { type Setting, settingsOf } from './settings.js';
import { fieldsIn, type Variable, variableFor } from './variables.js';
import { noteTaker } from './write.js';

/** Text that no reader would split, trim, unquote or take for null. */
const PLAIN_ITEM = /^(?!null$)[^\s"'[\]{}]+$/;

/** The variables for a command: the inherited ones, under the effective values with their secrets. */
export function environmentFor(
  { manager, explanation, trace }: Examined,
  inherited: NodeJS.ProcessEnv,
): { env: NodeJS.ProcessEnv; notes: string[] } {
  const flat = manager.providers.filter(({ prefix }) => prefix !== undefined);
  const reader = flat.find(({ variable }) => variable) ?? flat[0];
  const { notes, leaveOut } = noteTaker();
  const target = { takesSecrets: true, leaveOut };
  const env = { ...inherited };

  for (const setting of fieldsIn(settingsOf(trace, explanation.fields))) {
    const variable = forOtherTools(setting, reader) ?? variableFor(setting, reader, target);
    if (!variable || !fitsEnvironment(variable, target)) continue;
    env[variable.name] = variable.text;
    // Many programs, and `fileEnv` too, refuse to have both NAME and NAME_FILE.
    if (setting.row?.key === `${variable.name}_FILE`) delete env[setting.row.key];
  }
  return { env, notes: [...notes] };
}

/** The forms that a command expects, where a file for cfgstack would have JSON or nothing. */
function forOtherTools(setting: Setting, reader: ValueProvider | undefined): Variable | undefined {
  const [name] = variablesOf(setting.field, reader);
  const text = setting.field.type === 'list' ? separatedItems(setting) : schemaText(setting);
  return name === undefined || text === undefined ? undefined : { setting, name, text };
}

/** `a,b`, where that splits into the same items again. */
function separatedItems({ field, parts = [] }: Setting): string | undefined {
  const { separator = ',' } = field.options;
  const items = parts.map((item) => item && plainText(item));
  const text = items.join(separator);
  const isPlain = items.every((item) => item !== undefined && PLAIN_ITEM.test(item) && !item.includes(separator));
  return items.length > 0 && isPlain && !looksLikeJson(text) ? text : undefined;
}

function plainText(item: Setting): string | undefined {
  const { field, raw, parts } = item;
  if (parts || isNull(item) || isFreeForm(field)) return undefined;
  const isOwnText = typeof raw === 'number' && field.type !== 'duration' && !field.options.parse;
  return typeof raw === 'string' || isOwnText ? `${raw}` : undefined;
}

/** A file's number or boolean for a `field.schema`, or the default that its schema has. */
function schemaText({ field, raw, input }: Setting): string | undefined {
  const value = raw ?? input;
  return isSchema(field) && ['string', 'number', 'boolean'].includes(typeof value) ? `${value}` : undefined;
}

const isSchema = (field: FieldInfo): boolean => isFreeForm(field) && field.type === 'schema';

function fitsEnvironment({ setting, name, text }: Variable, { leaveOut }: Target): boolean {
  const fits = !/[=\0]/.test(name) && !text.includes('\0');
  if (!fits) leaveOut(setting, 'a variable cannot hold it');
  return fits;
}
