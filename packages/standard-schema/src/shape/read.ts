import { targetOf } from '../json-schema/reference.js';
import { type JsonSchema, MAY_BE_ABSENT, notesIn, OPAQUE } from '../json-schema/types.js';
import { withDefault } from './defaults.js';
import { type Form, holdsSecret, type Shape } from './types.js';
import { intersectionOf, unionOf } from './unions.js';

/** Reads a part of the document. */
type Read = (schema: JsonSchema | boolean | undefined) => Shape;

const OPAQUE_SHAPE: Shape = { kind: 'opaque', notes: {} };

/** The shape that a JSON Schema describes. */
export function shapeOf(root: JsonSchema): Shape {
  const enclosing = new Set<JsonSchema>();

  const read: Read = (schema) => {
    if (typeof schema !== 'object') return OPAQUE_SHAPE;
    // Names cannot be derived without end, so a type inside itself is one value.
    if (enclosing.has(schema)) return { kind: 'opaque', isStructured: true, notes: { secret: mentionsSecret(root) } };
    enclosing.add(schema);
    const inner = schema.$ref ? read(targetOf(root, schema.$ref)) : structureOf(schema, read);
    enclosing.delete(schema);
    return withDetails(inner, schema);
  };
  return read(root);
}

const mentionsSecret = (root: JsonSchema): true | undefined =>
  JSON.stringify(root).includes('"secret":true') || undefined;

function withDetails(inner: Shape, schema: JsonSchema): Shape {
  const notes = notesIn(inner.notes, schema);
  const example = Array.isArray(schema.examples) ? schema.examples[0] : inner.example;
  // An object keeps its members' names even so: a function given one can hardly expect text.
  const isOpaque = schema[OPAQUE] && inner.kind !== 'object' && inner.kind !== 'variant';
  const shape: Shape = isOpaque
    ? { kind: 'opaque', notes: { ...notes, ...(holdsSecret(inner) && { secret: true }) }, example }
    : { ...inner, notes, example };
  return schema.default === undefined ? shape : withDefault(shape, schema.default);
}

function structureOf(schema: JsonSchema, read: Read): Shape {
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return choiceAmong(values.map(formOfValue));
  const branches = schema.anyOf ?? schema.oneOf;
  if (branches) return choiceAmong(branches.map((branch) => (branch.type === 'null' ? null : read(branch))));
  if (schema.allOf) return intersectionOf(schema.allOf.map(read));
  const types = [schema.type].flat();
  return choiceAmong(types.map((type) => (type === 'null' ? null : formOfType(type, schema, read))));
}

/** A `null` among the choices stands for that value. */
function choiceAmong(choices: readonly (Form | Shape | null)[]): Shape {
  const shapes = choices.flatMap((choice) => (choice ? { notes: {}, ...choice } : []));
  const shape = shapes.length > 0 ? unionOf(shapes) : OPAQUE_SHAPE;
  return choices.includes(null) ? { ...shape, nullable: true } : shape;
}

function formOfValue(value: unknown): Form | null {
  if (value === null) return null;
  if (typeof value === 'string') return { kind: 'enum', values: [value] };
  if (typeof value === 'number') return { kind: Number.isSafeInteger(value) ? 'integer' : 'number' };
  return { kind: typeof value === 'boolean' ? 'boolean' : 'opaque' };
}

function formOfType(type: string | undefined, schema: JsonSchema, read: Read): Form {
  switch (type) {
    case 'boolean':
    case 'integer':
    case 'number':
      return { kind: type };
    case 'string':
      return { kind: 'string', isOpen: !schema.pattern && !schema.format };
    case 'array':
      return schema.prefixItems
        ? { kind: 'tuple', items: schema.prefixItems.map(read), rest: schema.items ? read(schema.items) : undefined }
        : { kind: 'list', item: read(schema.items) };
    case 'object':
      return formOfObject(schema, read);
    default:
      return { kind: 'opaque' };
  }
}

function formOfObject(schema: JsonSchema, read: Read): Form {
  const { additionalProperties: others, required = [] } = schema;
  const keys = schema.propertyNames && read(schema.propertyNames);
  // A record whose keys are all known is an object, and its keys get names of their own.
  const members =
    keys?.kind === 'enum' ? keys.values.map((key) => [key, others] as const) : Object.entries(schema.properties ?? {});

  const isOptional = (name: string, member: JsonSchema | boolean | undefined): boolean =>
    !required.includes(name) || (typeof member === 'object' && MAY_BE_ABSENT in member);

  if (members.length === 0 && others) return { kind: 'record', item: read(others) };
  if (members.length === 0 && !schema.properties) {
    const patterned = Object.values((schema.patternProperties ?? {}) as Record<string, JsonSchema>);
    return { kind: 'record', item: patterned.length > 0 ? unionOf(patterned.map(read)) : OPAQUE_SHAPE };
  }
  return {
    kind: 'object',
    members: new Map(members.map(([name, member]) => [name, { ...read(member), optional: isOptional(name, member) }])),
  };
}
