import type { BuilderSettings } from '../../shared/manager/builder.js';
import { checkNames } from '../../shared/schema/clashes.js';
import { pathIn } from '../../shared/schema/naming.js';
import { refuseSchema } from '../../shared/schema/schema-error.js';
import type { Field, Schema } from '../../shared/schema/types.js';
import { compileGroup, compileVariant } from './compile-branch.js';
import { compileCollection, compileScalar } from './compile-leaf.js';
import { declarationAt } from './full-declaration.js';
import type { Compiler } from './node-base.js';
import { type CompiledSchema, fullNamesOf, isCollection, type LeafNode, leavesOf, type Node } from './nodes.js';
import { OUTSIDE, positionOf } from './position.js';

/** What a manager adds to a schema. */
type CompileOptions = Pick<BuilderSettings, 'parsers' | 'keyTag'>;

const COMPILE = {
  scalar: compileScalar,
  list: compileCollection,
  record: compileCollection,
  group: compileGroup,
  variant: compileVariant,
};

/** Works out the names and the parser of each field, and refuses a schema with a mistake. */
export function compile(schema: Schema, options: CompileOptions): CompiledSchema {
  const root = createCompiler(options).compileNode(schema, '', OUTSIDE);
  const leaves = leavesWithItems(root);
  checkNames(leaves, fullNamesOf);
  const owners = new Map<string, LeafNode>();
  for (const leaf of leaves) if (!leaf.isInItem) for (const { text } of leaf.names) owners.set(text, leaf);
  return { root, leaves, owners };
}

function createCompiler({ parsers, keyTag }: CompileOptions): Compiler {
  const compiler: Compiler = {
    parsers,
    keyTag,
    keysAt: new Map(),
    compileNode(declared, name, outer, siblings) {
      const path = pathIn(outer, name);
      const { field, kind } = declarationAt(declared, path);
      const { keysFrom } = field.options;
      if (keysFrom !== undefined && (siblings?.[keysFrom] as Field | undefined)?.['~field'] !== 'list') {
        refuseSchema(path, `has keysFrom ${keysFrom}; name a list in the same group`);
      }
      return COMPILE[kind.shape]({ field, kind, position: positionOf(name, path, field.options, outer) }, compiler);
    },
    compileUndeclared: (declared, name, outer) =>
      createCompiler({ parsers: [] }).compileNode(declared, name, { ...outer, undeclared: true }),
  };
  return compiler;
}

function leavesWithItems(node: Node): LeafNode[] {
  return leavesOf(node).flatMap((leaf) => (isCollection(leaf) ? [leaf, ...leavesWithItems(leaf.item)] : leaf));
}
