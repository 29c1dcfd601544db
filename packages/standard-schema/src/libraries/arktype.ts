import type { DescribedSchema } from '../described-schema.js';
import { targetOf } from '../json-schema/reference.js';
import { type JsonSchema, notesIn } from '../json-schema/types.js';
import type { Library, Objection } from './library.js';
import { plainObjection, type StandardIssue, standard } from './standard.js';

/** A node of ArkType's own description of a type. A union may be an array, and a keyword is a string. */
interface ArkNode {
  readonly meta?: object;
  readonly branches?: unknown;
  /** The type that a morph takes. */
  readonly in?: unknown;
  readonly morphs?: readonly unknown[];
  readonly required?: readonly ArkMember[];
  readonly optional?: readonly ArkMember[];
  readonly index?: readonly ArkMember[];
  readonly sequence?: unknown;
  readonly variadic?: unknown;
  readonly prefix?: readonly unknown[];
}

interface ArkMember {
  readonly key?: string;
  readonly value: unknown;
}

interface ArkIssue extends StandardIssue {
  readonly code?: string;
  readonly errors?: readonly ArkIssue[];
}

export function arkType(type: DescribedSchema): Library {
  const libraryOptions = { fallback: ({ base }: { base: unknown }) => base };
  const { describe, validate } = standard(type, { libraryOptions, objectionOf });
  return { describe: () => withNotes(describe(), type), validate };
}

function objectionOf(issue: ArkIssue): Objection {
  const cases = issue.code === 'union' && issue.errors ? [issue.errors.map(objectionOf)] : undefined;
  return { ...plainObjection(issue), cases };
}

/** ArkType's JSON Schema has none of a program's own metadata, such as `secret`, so it is copied from the type's `json`. */
function withNotes(json: JsonSchema, type: object): JsonSchema {
  const seen = new Map<JsonSchema, Set<unknown>>();

  const visit = (schema: JsonSchema | boolean | undefined, given: readonly unknown[]): void => {
    if (typeof schema !== 'object') return;
    // `object` takes any keys, and keeps them.
    if (schema.properties && Object.keys(schema.properties).length === 0) schema.additionalProperties ??= {};
    const known = seen.get(schema) ?? new Set();
    const nodes = given.flatMap(nodesIn).filter((node) => !known.has(node));
    if (nodes.length === 0) return;
    seen.set(schema, new Set([...known, ...nodes]));
    // ArkType makes up a description for each keyword. Those that a program gives are in the JSON Schema already.
    const { description: _, title: __, ...notes } = notesIn(schema, ...nodes.map((node) => node.meta));
    Object.assign(schema, notes);

    // Branches are not matched up, so a member that is secret in one is secret in all.
    for (const branch of [schema.anyOf, schema.oneOf, schema.allOf].flat()) visit(branch, nodes);
    if (schema.$ref) visit(targetOf(json, schema.$ref), nodes);
    const members = nodes.flatMap((node) => [...(node.required ?? []), ...(node.optional ?? [])]);
    for (const [name, member] of Object.entries(schema.properties ?? {})) {
      visit(member, valuesOf(members.filter(({ key }) => key === name)));
    }
    visit(schema.additionalProperties, valuesOf(nodes.flatMap((node) => node.index ?? [])));
    const sequences = nodes.flatMap((node) => nodesIn(node.sequence));
    const items = sequences.flatMap((node) => [node, node.variadic, ...(node.prefix ?? [])]);
    for (const item of [schema.items, schema.prefixItems].flat()) visit(item, items);
  };
  visit(json, [(type as { json?: unknown }).json]);
  return json;
}

const valuesOf = (members: readonly ArkMember[]): unknown[] => members.map(({ value }) => value);

/** A node, with its branches and the steps of its morph. */
function nodesIn(given: unknown): ArkNode[] {
  if (Array.isArray(given)) return given.flatMap(nodesIn);
  if (typeof given !== 'object' || !given) return [];
  const node = given as ArkNode;
  return [node, ...[node.branches, node.in, node.morphs].flatMap(nodesIn)];
}
