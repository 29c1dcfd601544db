import {
  type FieldInfo,
  type FlatSource,
  looksLikeObject,
  membersOf,
  type ValueProvider,
  variablesOf,
} from '@cfgstack/core';
import { pathsTo } from '../../paths.js';
import type { Examination } from '../../project/examination.js';
import { groupReadAs, topLevelOf } from '../../project/group-variables.js';
import { fieldReadAs } from '../../project/survey.js';
import { opened } from '../../read-source.js';
import type { IsShown, Position } from './position.js';
import { type Held, secretsAt } from './walk.js';

/** Every field and group, with the items of collections and the members of every case. */
export const allFields = (fields: readonly FieldInfo[] = []): FieldInfo[] =>
  fields.flatMap((field) => [field, ...allFields(field.item ? [field.item] : membersOf(field))]);

/** The secrets in all the sources of one load. A trace would not do, as it has only the values that won. */
export function* secretsInSources(examination: Examination, withStrays: boolean): Generator<Held> {
  const { manager, survey, envFiles, explanation } = examination;
  if (!survey.context) return;
  const shown = new Set(explanation.fields.flatMap(({ path }) => pathsTo(path)));
  const isShown: IsShown = (path) => shown.has(path);
  const root = topLevelOf(survey.context);

  for (const { provider, source } of survey.sources) {
    if (!('tree' in source)) {
      yield* secretsInVariables(source, [provider], examination, isShown, withStrays);
      continue;
    }
    const position = { field: root, path: '', key: '', isInSecret: source.secret === true, isRead: true };
    yield* secretsAt(position, source.tree, isShown);
  }
  // The environment has only the last file's value.
  for (const source of envFiles?.sources ?? []) {
    yield* secretsInVariables(
      source,
      envFiles?.readersAmong(manager.providers) ?? [],
      examination,
      isShown,
      withStrays,
    );
  }
}

/** What would be secret in the schema's own defaults, which anybody who has the code can read. */
export function secretsInDefaults({ survey }: Examination): Held[] {
  return allFields(survey.context?.fields).flatMap((field) => {
    const given = field.options.default ?? field.options.defaults;
    const position = { field, path: field.path, key: '', isInSecret: true, isRead: true };
    return typeof given === 'function' ? [] : [...secretsAt(position, given, () => false)];
  });
}

function* secretsInVariables(
  source: FlatSource,
  readers: readonly ValueProvider[],
  { survey: { context }, explanation }: Examination,
  isShown: IsShown,
  withStrays: boolean,
): Generator<Held> {
  const rows = explanation.fields.flatMap((row) => [row, ...row.shadowed]);
  // A list's row comes before those of its items, which have the same variable.
  const pathByName = new Map(rows.toReversed().map(({ key, path }) => [key, path]));
  const listed = source.keys?.() ?? [
    ...allFields(context?.fields).flatMap((field) => readers.flatMap((reader) => variablesOf(field, reader))),
    ...rows.flatMap(({ key }) => key ?? []),
  ];
  const isInSecret = source.secret === true;
  // The shell has other programs' variables, and `fileEnv` lists every `NAME_FILE` among them.
  const isAllOurs = (source.dedicated || isInSecret) && readers.every(({ name }) => name !== 'fileEnv');

  /** An item that lost has no row to give its key or index. */
  const pathOf = ({ path }: FieldInfo, key: string): string =>
    path.includes('<') ? (pathByName.get(key) ?? path.replace(/<n>|<key>/g, '*')) : path;

  function positionOf(key: string): Position | undefined {
    const field = fieldReadAs(key, readers, context);
    const position = { key, isInSecret, isRead: true };
    if (field) return { ...position, field, path: pathOf(field, key) };
    if (!isAllOurs && isInSecret) return undefined;

    const { value } = opened(source.get(key));
    const text = typeof value === 'string' ? value : JSON.stringify(value ?? '');
    const group = groupReadAs(key, text, readers, context);
    if (!group)
      return isAllOurs ? { ...position, path: key, isRead: withStrays, isNearCredential: withStrays } : undefined;
    if (group.public) return undefined;
    if (looksLikeObject(text)) return { ...position, field: group, path: group.path };
    return { ...position, isInSecret: isInSecret || group.secret === true, path: pathByName.get(key) ?? key };
  }

  for (const key of new Set(listed)) {
    const position = positionOf(key);
    if (position) yield* secretsAt(position, source.get(key), isShown);
  }
}
