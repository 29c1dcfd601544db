import type { FieldInfo } from '../../shared/contracts/field-info.js';
import { checkKeys } from '../../shared/schema/clashes.js';
import { refuseSchema } from '../../shared/schema/schema-error.js';
import type { Fields, Schema } from '../../shared/schema/types.js';
import { joinName } from '../../shared/text/names.js';
import { addTo, isPlainObject } from '../../shared/values/plain.js';
import { declarationAt } from './full-declaration.js';
import { KeyIndex } from './key-index.js';
import { namesakesIn } from './namesakes.js';
import { baseOf, type Compiler, flatName, type Placed } from './node-base.js';
import { type Case, type GroupNode, leavesOf, type Node, type NodeBase, type VariantNode } from './nodes.js';
import { type Position, withDefaults } from './position.js';

export function compileGroup(placed: Placed, compiler: Compiler): GroupNode {
  const { fields = {}, options } = placed.field;
  const { path } = placed.position;
  if (options.enabledBy !== undefined && !Object.hasOwn(fields, options.enabledBy)) {
    refuseSchema(
      path,
      `has enabledBy ${options.enabledBy}; name one of its members: ${Object.keys(fields).join(', ')}`,
    );
  }
  const index = compileMembers(fields, withDefaults(placed.position, options), compiler);
  const { members } = index;
  return Object.assign(branchOf(placed, members, compiler), { shape: 'group' as const, fields: members, index });
}

export function compileVariant(placed: Placed, compiler: Compiler): VariantNode {
  const { tag = '', cases = {}, fields = {}, options } = placed.field;
  const position = withDefaults(placed.position, options);
  if (Object.keys(cases).length === 0) refuseSchema(position.path, 'has no cases; give it at least one');
  const index = compileMembers({ [tag]: fields[tag] as Schema }, position, compiler);

  const byCase = new Map<string, Case>();
  for (const [name, declared] of Object.entries(cases)) {
    const when = [...position.when, { path: joinName(position.path, tag, '.'), values: [name] }];
    const compiled = compileCase(name, declared, { ...position, when }, compiler);
    if (compiled.index.members.some((member) => member.name === tag || member.key === tag)) {
      refuseSchema(position.path, `has ${tag} in its case ${name}; remove it, as the variant adds its tag`);
    }
    byCase.set(name, compiled);
  }
  const members = [index, ...Array.from(byCase.values(), (each) => each.index)].flatMap((each) => each.members);
  return Object.assign(branchOf(placed, members, compiler), {
    shape: 'variant' as const,
    tag,
    index,
    byCase,
    fields: oneForEachName(members),
    cases: Object.fromEntries(Array.from(byCase, ([name, each]) => [name, each.index.members])),
  });
}

function compileCase(name: string, declared: Schema, position: Position, compiler: Compiler): Case {
  const { field, kind } = declarationAt(declared, joinName(position.path, name, '.'));
  const { rules = [], defaults, ...others } = field.options;
  if (kind.shape !== 'group' || Object.keys(others).length > 0) {
    refuseSchema(position.path, `has a bad case ${name}; give fields, or a group with only defaults and rules`);
  }
  const index = compileMembers(field.fields ?? {}, withDefaults(position, field.options), compiler);
  checkDefaults(defaults, position.path, index.members);
  return { index, rules };
}

function compileMembers(fields: Fields, position: Position, compiler: Compiler): KeyIndex<Node> {
  const members = Object.entries(fields).map(([name, member]) => compiler.compileNode(member, name, position, fields));
  checkKeys(members);
  const index = new KeyIndex(members);
  addTo(compiler.keysAt, position.path, index);
  return index;
}

function branchOf(
  placed: Placed,
  members: readonly Node[],
  { keysAt, compileUndeclared }: Compiler,
): NodeBase & Pick<GroupNode, 'members' | 'knownKeys' | 'memberFor'> {
  const { field, position } = placed;
  const { defaults, nullable, open, prefix } = field.options;
  const { path, stem, itemLevels } = position;
  checkDefaults(defaults, path, members);
  // With an empty prefix, its name would be that of the group around it.
  const hasName = stem.length + itemLevels.length > 0 && (nullable || prefix !== '');
  const base = baseOf(placed, hasName ? [flatName(stem)] : [], members);
  return Object.assign(base, {
    members,
    knownKeys: keysAt.get(path) ?? [],
    // Plugins list what has levels, and the variable of any other group is only a second way to set its members.
    levels: nullable || open ? base.levels : [],
    memberFor: (key: string, declared: Schema) => compileUndeclared(declared, key, position),
  });
}

/** Each function in `defaults` must stand at a field. */
function checkDefaults(defaults: unknown, groupPath: string, members: readonly Node[]): void {
  if (defaults === undefined) return;
  const fieldPaths = new Set(members.flatMap(leavesOf).map(({ path }) => path));
  function check(part: unknown, path: string): void {
    if (isPlainObject(part)) {
      for (const [name, inner] of Object.entries(part)) check(inner, joinName(path, name, '.'));
    } else if (part !== undefined && !fieldPaths.has(path)) {
      refuseSchema(groupPath, `has ${path} in its defaults, which is not a field; nest the defaults as the fields are`);
    } else if (part !== undefined && typeof part !== 'function') {
      refuseSchema(path, "has a value in its group's defaults; give a function, or use the option default");
    }
  }
  check(defaults, groupPath);
}

/** What a plugin that knows no variants sees: one group. The first of a name stands for all, unless another is secret. */
function oneForEachName(members: readonly FieldInfo[]): FieldInfo[] {
  return namesakesIn(members).map((namesakes) => {
    const first = namesakes[0] as FieldInfo;
    if (!first.fields || namesakes.length === 1) return namesakes.find(({ secret }) => secret) ?? first;
    return { ...first, fields: oneForEachName(namesakes.flatMap(({ fields = [] }) => fields)) };
  });
}
