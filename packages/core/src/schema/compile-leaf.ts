import type { FieldInfo } from '../contracts/field-info.js';
import { doubtAboutUnit, parseDuration } from '../parse/duration.js';
import { listOf } from '../values/plain.js';
import { refuse } from '../values/refusal.js';
import { baseOf, type Compiler, flatName, type Placed } from './node-base.js';
import {
  type CollectionNode,
  type ComputedDefault,
  type FlatName,
  type LeafBase,
  namedNodesOf,
  type ScalarNode,
} from './nodes.js';
import { LIST_HOLE, RECORD_HOLE } from './position.js';
import { refuseSchema } from './schema-error.js';
import type { Schema } from './types.js';

export function compileScalar(placed: Placed, compiler: Compiler): ScalarNode {
  const base = baseOf(placed, flatNamesOf(placed, compiler), []);
  const read = parserOf(base, compiler);
  for (const name of ['month', 'year'] as const) limitOf(base, name, readLength);
  return Object.assign(base, {
    shape: 'scalar' as const,
    read,
    computedDefaults: computedDefaultsOf(placed),
    takesData: placed.kind.takesData === true,
    advise: read === base.parse ? (base.options.advise ?? placed.kind.advise) : undefined,
    schema: placed.field.schema,
    limits: { min: limitOf(base, 'min', read), max: limitOf(base, 'max', read) },
    misgiving: doubtAboutUnit(base.options),
  });
}

export function compileCollection(placed: Placed, compiler: Compiler): CollectionNode {
  const { field, kind, position } = placed;
  const names = flatNamesOf(placed, compiler);
  const hole = kind.shape === 'list' ? LIST_HOLE : RECORD_HOLE;
  const itemLevels = [...position.itemLevels, ...(names[0]?.levels ?? []), hole.toUpperCase()];
  const item = compiler.compileNode(field.item as Schema, hole, { ...position, stem: [], itemLevels });
  const info = Object.assign(baseOf(placed, names, [item]), { item });
  const node = Object.assign(info, {
    read: parserOf(info, compiler),
    computedDefaults: computedDefaultsOf(placed),
    itemFields: namedNodesOf(item),
  });
  if (kind.shape === 'list') return Object.assign(node, { shape: 'list' as const });
  return Object.assign(node, { shape: 'record' as const, isPrefixed: position.isPrefixed });
}

function flatNamesOf({ field: { options }, position }: Placed, { keyTag }: Compiler): FlatName[] {
  const exactly = (given: unknown, isDeprecated: boolean): FlatName[] =>
    listOf(given as string).map((name) => flatName(name === '' ? [] : [name], isDeprecated));

  const exact = (keyTag === undefined ? undefined : options.tags?.[keyTag]) ?? options.env;
  const current = exact === undefined || exact === null ? [flatName(position.stem)] : exactly(exact, false);
  const variable = options.delegated?.variable;
  if (variable && !exact && position.stem.length + position.itemLevels.length === 1) current.push(flatName([variable]));
  return options.deprecatedEnv ? current.concat(exactly(options.deprecatedEnv, true)) : current;
}

function parserOf(info: FieldInfo, { parsers }: Compiler): LeafBase['read'] {
  let read: FieldInfo['parse'];
  for (const parser of parsers) read ??= parser.get(info);
  return read ?? info.parse ?? refuseSchema(info.path, `has no parse or ParserProvider for ${info.type}`);
}

function computedDefaultsOf({ position }: Placed): ComputedDefault[] {
  return position.defaults
    .filter(({ part }) => typeof part === 'function')
    .map(({ ownerPath, part }) => ({ ownerPath, compute: part as ComputedDefault['compute'] }));
}

const readLength = (text: string): number => parseDuration(text, {}) || refuse('is no time at all');

/** A limit such as `'1s'` is read as a value is. */
function limitOf(
  { path, options }: FieldInfo,
  name: 'min' | 'max' | 'month' | 'year',
  read: LeafBase['read'],
): unknown {
  const limit = options[name] ?? undefined;
  if (Number.isNaN(limit)) refuseSchema(path, `has NaN as its ${name}; give a number`);
  if (limit === undefined || (typeof limit !== 'string' && read !== readLength)) return limit;
  try {
    return read(`${limit}`);
  } catch (error) {
    return refuseSchema(path, `has a bad ${name}: ${JSON.stringify(limit)} ${(error as Error).message}`);
  }
}
