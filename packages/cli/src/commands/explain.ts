import { type ExplainedField, nearestName } from '@cfgstack/core';
import { explainTable } from '@cfgstack/docs';
import { type FileFormat, writeEffective } from '../effective/write.js';
import { EXIT, UsageError } from '../exit.js';
import { isWithin, pathsTo } from '../paths.js';
import { type ExamineOptions, examine } from '../project/examine.js';
import { reportIssues } from '../terminal/issues.js';
import { stderr, stdout } from '../terminal/streams.js';

interface ExplainOptions extends ExamineOptions {
  readonly format: 'table' | FileFormat;
}

function rowsAt(path: string, fields: readonly ExplainedField[]): ExplainedField[] {
  const rows = fields.filter((row) => isWithin(row.path, path));
  if (rows.length > 0 || !path) return rows;
  const unset = fields.findLast((row) => isWithin(path, row.path) && row.value === undefined);
  const known = fields.flatMap((row) => pathsTo(row.path));
  const near = nearestName(path, known);
  const fix = near ? `did you mean ${near}?` : unset ? `see ${unset.path}` : 'leave the path out to see them all';
  throw new UsageError(`no setting is at ${path}; ${fix}`);
}

/** `cfgstack explain`. */
export async function explain(path = '', options: ExplainOptions): Promise<number> {
  const examined = await examine(options);
  const { explanation } = examined;
  const rows = rowsAt(path, explanation.fields);
  if (options.format === 'table') stdout.write(explainTable({ fields: rows }, { colors: stdout.hasColour }));
  else if (explanation.ok) {
    const { text, notes } = writeEffective(examined, { format: options.format, path, escapes: options.escapes });
    stdout.write(text);
    for (const note of notes) stderr.write(`${note}\n`);
  }
  reportIssues(explanation);
  return explanation.ok ? EXIT.ok : EXIT.invalid;
}
