import type { ParserProvider } from '../contracts/provider.js';
import { joinName } from '../text/names.js';
import { checkNames } from './clashes.js';
import { compileGroup, compileVariant } from './compile-branch.js';
import { compileCollection, compileScalar } from './compile-leaf.js';
import { readDeclaration } from './declaration.js';
import type { Compiler } from './node-base.js';
import { type CompiledSchema, isCollection, type LeafNode, leavesOf, type Node } from './nodes.js';
import { OUTSIDE, positionOf } from './position.js';
import { refuseSchema } from './schema-error.js';
import type { Field, Schema } from './types.js';

/** What a manager adds to a schema. */
export interface CompileOptions {
  readonly parsers: readonly ParserProvider[];
  /** The tag that names fields, from `useCustomKeyTag`. */
  readonly keyTag?: string;
}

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
  checkNames(leaves);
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
      const path = joinName(outer.path, name, '.');
      // Assigning it would set the result's prototype. As a `key` it is fine.
      if (name === '__proto__') refuseSchema(path, 'is not a field');
      const { field, kind } = readDeclaration(declared, path);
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
