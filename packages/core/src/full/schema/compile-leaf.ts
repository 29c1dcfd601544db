import { doubtAboutUnit } from '../../shared/parse/duration.js';
import { limitsOf, parserOf } from '../../shared/schema/field-info.js';
import { exactLevels, LIST_HOLE, RECORD_HOLE, variableLevelsOf } from '../../shared/schema/naming.js';
import type { Schema } from '../../shared/schema/types.js';
import { baseOf, type Compiler, flatName, type Placed } from './node-base.js';
import { type CollectionNode, type ComputedDefault, type FlatName, namedNodesOf, type ScalarNode } from './nodes.js';

export function compileScalar(placed: Placed, compiler: Compiler): ScalarNode {
  const base = baseOf(placed, flatNamesOf(placed, compiler), []);
  const read = parserOf(base, compiler.parsers);
  return Object.assign(base, {
    shape: 'scalar' as const,
    read,
    computedDefaults: computedDefaultsOf(placed),
    takesData: placed.kind.takesData === true,
    advise: read === base.parse ? (base.options.advise ?? placed.kind.advise) : undefined,
    schema: placed.field.schema,
    limits: limitsOf(base, read),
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
    read: parserOf(info, compiler.parsers),
    computedDefaults: computedDefaultsOf(placed),
    itemFields: namedNodesOf(item),
  });
  if (kind.shape === 'list') return Object.assign(node, { shape: 'list' as const });
  return Object.assign(node, { shape: 'record' as const, isPrefixed: position.isPrefixed });
}

function flatNamesOf({ field: { options }, position }: Placed, { keyTag }: Compiler): FlatName[] {
  const current = variableLevelsOf(options, position, keyTag).map((levels) => flatName(levels));
  const variable = options.delegated?.variable;
  const isTopLevel = position.stem.length + position.itemLevels.length === 1;
  const isDerived = current[0]?.levels === position.stem;
  if (variable && isTopLevel && isDerived) current.push(flatName([variable]));
  if (!options.deprecatedEnv) return current;
  return current.concat(exactLevels(options.deprecatedEnv).map((levels) => flatName(levels, true)));
}

function computedDefaultsOf({ position }: Placed): ComputedDefault[] {
  return position.defaults
    .filter(({ part }) => typeof part === 'function')
    .map(({ ownerPath, part }) => ({ ownerPath, compute: part as ComputedDefault['compute'] }));
}
