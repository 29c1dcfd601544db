import { type ExplainedField, nearestName } from '@cfgstack/core';
import { explainTable } from '@cfgstack/docs';
import { type FileFormat, writeEffective } from '../effective/write.js';
import { EXIT, UsageError } from '../exit.js';
import { isWithin, overlaps, pathsTo } from '../paths.js';
import { examine } from '../project/examine.js';
import type { Examined, ExamineOptions } from '../project/examined.js';
import { declarationsOf } from '../project/only.js';
import { reportIssues, reportNotes } from '../terminal/issues.js';
import { stdout } from '../terminal/streams.js';

interface ExplainOptions extends ExamineOptions {
  readonly format: 'table' | FileFormat;
}

/** `cfgstack explain`. */
export async function explain(path = '', options: ExplainOptions): Promise<number> {
  if (path && options.only?.every((picked) => !overlaps(path, picked))) {
    throw new UsageError(`--only leaves out ${path}; add it there, or drop --only`);
  }
  const examined = await examine(options);
  const { explanation } = examined;
  const rows = rowsAt(path, examined);
  if (options.format === 'table')
    stdout.write(explainTable({ fields: rows }, { colors: stdout.hasColour, width: stdout.columns, compact: true }));
  else if (explanation.ok) {
    const { text, notes } = writeEffective(examined, { ...options, format: options.format, path });
    stdout.write(text);
    reportNotes(notes);
  }
  if (!options.quiet) reportNotes(examined.notes);
  reportIssues(explanation);
  return explanation.ok ? EXIT.ok : EXIT.invalid;
}

function rowsAt(path: string, examined: Examined): ExplainedField[] {
  const { fields } = examined.explanation;
  const rows = fields.filter((row) => isWithin(row.path, path));
  if (rows.length > 0 || !path) return rows;
  // A setting that does not apply is explained by the tag or switch that decides.
  const conditions = declarationsOf(examined).find((each) => each.path === path)?.when ?? [];
  const deciders = conditions.map((condition) => condition.path);
  if (deciders.length > 0) return fields.filter((row) => deciders.includes(row.path));

  const unset = fields.findLast((row) => isWithin(path, row.path) && row.value === undefined);
  const near = nearestName(
    path,
    fields.flatMap((row) => pathsTo(row.path)),
  );
  const fix = near ? `did you mean ${near}?` : unset ? `see ${unset.path}` : 'leave the path out to see them all';
  throw new UsageError(`no setting is at ${path}; ${fix}`);
}
