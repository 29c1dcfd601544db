import { type Condition, type ExplainedField, nearestName } from '@cfgstack/core';
import { explainTable } from '@cfgstack/docs';
import { type FileFormat, writeEffective } from '../effective/write.js';
import { EXIT, UsageError } from '../exit.js';
import { isWithin, pathsTo } from '../paths.js';
import { type ExamineOptions, examine } from '../project/examine.js';
import type { Examined } from '../project/examined.js';
import { reportIssues } from '../terminal/issues.js';
import { stderr, stdout } from '../terminal/streams.js';

interface ExplainOptions extends ExamineOptions {
  readonly format: 'table' | FileFormat;
}

/** `cfgstack explain`. */
export async function explain(path = '', options: ExplainOptions): Promise<number> {
  const examined = await examine(options);
  const { explanation } = examined;
  const rows = rowsAt(path, examined);
  if (options.format === 'table')
    stdout.write(explainTable({ fields: rows }, { colors: stdout.hasColour, width: stdout.columns, compact: true }));
  else if (explanation.ok) {
    const { text, notes } = writeEffective(examined, { format: options.format, path, escapes: options.escapes });
    stdout.write(text);
    for (const note of notes) stderr.write(`${note}\n`);
  }
  reportIssues(explanation);
  return explanation.ok ? EXIT.ok : EXIT.invalid;
}

function rowsAt(path: string, examined: Examined): ExplainedField[] {
  const { fields } = examined.explanation;
  const rows = fields.filter((row) => isWithin(row.path, path));
  if (rows.length > 0 || !path) return rows;
  // A setting that does not apply is explained by the tag or switch that decides.
  const deciders = conditionsAt(path, examined).map((condition) => condition.path);
  if (deciders.length > 0) return fields.filter((row) => deciders.includes(row.path));

  const unset = fields.findLast((row) => isWithin(path, row.path) && row.value === undefined);
  const near = nearestName(
    path,
    fields.flatMap((row) => pathsTo(row.path)),
  );
  const fix = near ? `did you mean ${near}?` : unset ? `see ${unset.path}` : 'leave the path out to see them all';
  throw new UsageError(`no setting is at ${path}; ${fix}`);
}

function conditionsAt(path: string, { manager, schema }: Examined): readonly Condition[] {
  let conditions: readonly Condition[] = [];
  manager.generateDocumentation(schema, {
    generate({ groups }) {
      const described = groups.flatMap((group) => [group, ...group.fields]);
      conditions = described.find((each) => each.path === path)?.when ?? [];
      return '';
    },
  });
  return conditions;
}
