import { marksOf } from '../json-schema/marks.js';
import { targetOf } from '../json-schema/reference.js';
import { type JsonSchema, notesIn } from '../json-schema/types.js';
import { withDefault } from './defaults.js';
import { intersectionOf } from './intersections.js';
import { limitsOf } from './limits.js';
import { type Form, isBranch, OPAQUE_SHAPE, type Shape } from './types.js';
import { lenient, unionOf } from './unions.js';

/** Reads a part of the document. */
type Read = (schema: JsonSchema | boolean | undefined) => Shape;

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
    return withDetails(withFunctions(inner, schema, schema === root), schema);
  };
  return read(root);
}

const mentionsSecret = (root: JsonSchema): true | undefined =>
  JSON.stringify(root).includes('"secret":true') || undefined;

/** What a `preprocess` or a `catch` makes of the shape inside it. */
function withFunctions(inner: Shape, schema: JsonSchema, isRoot: boolean): Shape {
  const { isPreprocessed, needsText, catches } = marksOf(schema);
  // An object keeps its members' names, unless the function can do nothing with an object.
  if (isPreprocessed && (!isBranch(inner) || (needsText && !isRoot))) {
    return { kind: 'opaque', behind: inner, notes: inner.notes, example: inner.example };
  }
  if (!isPreprocessed && !catches) return inner;
  return { ...lenient(inner, catches), isPreprocessed: isPreprocessed ?? inner.isPreprocessed };
}

function withDetails(inner: Shape, schema: JsonSchema): Shape {
  const marks = marksOf(schema);
  const { mayBeAbsent = inner.mayBeAbsent, fillsIn = inner.fillsIn, misreadWords = inner.misreadWords } = marks;
  const shape: Shape = {
    ...inner,
    ...(inner.kind === 'string' && marks.switchWords && { switchWords: marks.switchWords }),
    notes: notesIn(inner.notes, schema),
    example: Array.isArray(schema.examples) ? schema.examples[0] : inner.example,
    limits: inner.kind === 'opaque' ? undefined : limitsOf(schema, inner.limits),
    mayBeAbsent,
    fillsIn,
    misreadWords,
    textOnlyWords: marks.textOnlyWords ?? inner.textOnlyWords,
  };
  return schema.default === undefined ? shape : withDefault(shape, schema.default);
}

function structureOf(schema: JsonSchema, read: Read): Shape {
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return choiceAmong(values.map(formOfValue));
  const branches = schema.anyOf ?? schema.oneOf;
  if (branches) {
    const choices = branches.map((branch) => (branch.type === 'null' ? null : read(branch)));
    return choiceAmong(choices, marksOf(schema).needsTag);
  }
  if (schema.allOf) return intersectionOf(schema.allOf.map(read));
  const types = [schema.type].flat();
  return choiceAmong(types.map((type) => (type === 'null' ? null : formOfType(type, schema, read))));
}

/** A `null` among the choices stands for that value. */
function choiceAmong(choices: readonly (Form | Shape | null)[], needsTag?: boolean): Shape {
  const shapes = choices.flatMap((choice) => (choice ? { notes: {}, ...choice } : []));
  const shape = shapes.length > 0 ? unionOf(shapes, needsTag) : OPAQUE_SHAPE;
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
      return { kind: type, takesAnyWord: marksOf(schema).takesAnyWord };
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
    !required.includes(name) || marksOf(member).isOptional === true;

  if (members.length === 0 && others) return { kind: 'record', item: read(others) };
  if (members.length === 0 && !schema.properties) {
    const patterned = Object.values((schema.patternProperties ?? {}) as Record<string, JsonSchema>);
    return { kind: 'record', item: patterned.length > 0 ? unionOf(patterned.map(read)) : OPAQUE_SHAPE };
  }
  const isLoose = keys?.kind !== 'enum' && (others || marksOf(schema).isLoose);
  return {
    kind: 'object',
    rest: isLoose ? read(others) : undefined,
    members: new Map(members.map(([name, member]) => [name, { ...read(member), optional: isOptional(name, member) }])),
  };
}
