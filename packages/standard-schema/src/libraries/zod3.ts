import { isEmptyValue, mark, marksOf } from '../json-schema/marks.js';
import type { JsonSchema } from '../json-schema/types.js';
import type { Library } from './library.js';
import { copyOf } from './standard.js';
import { markTextOnlyWords } from './text-only-words.js';
import {
  markPreprocess,
  misreadWordsOf,
  type Preprocess,
  parseWith,
  tryParsing,
  type ZodParser,
} from './zod-parsing.js';
import { type Check, describeLeaf, type LeafDefinition } from './zod3-leaves.js';

// Zod 3 has no JSON Schema of its own, so this writes as much of one as fromSchema reads.

interface Schema extends ZodParser {
  readonly _def: Definition;
}

/** Each type has only some of these. */
interface Definition extends LeafDefinition {
  readonly description?: string;
  readonly innerType: Schema;
  /** An array's item, or what is branded. */
  readonly type: Schema;
  /** What an effect wraps. */
  readonly schema: Schema;
  readonly effect: { readonly type: string; readonly transform: Preprocess };
  readonly in: Schema;
  readonly out: Schema;
  readonly left: Schema;
  readonly right: Schema;
  readonly options: readonly Schema[];
  readonly discriminator: string;
  readonly items: readonly Schema[];
  readonly rest: Schema | null;
  readonly keyType: Schema;
  readonly valueType: Schema;
  readonly catchall: Schema;
  readonly unknownKeys: string;
  readonly minLength: Check | null;
  readonly maxLength: Check | null;
  readonly exactLength: Check | null;
  shape(): Readonly<Record<string, Schema>>;
  getter(): Schema;
  defaultValue(): unknown;
}

type Describe = (schema: Schema) => JsonSchema;

export function isZod3(object: unknown): object is Schema {
  return typeof (object as Partial<Schema> | undefined)?._def?.typeName === 'string';
}

export function zod3(object: Schema): Library {
  return { describe: () => copyOf(describeWhole(object)), validate: (input) => parseWith(object, input) };
}

function describeWhole(root: Schema): JsonSchema {
  const enclosing = new Set<unknown>();
  const describe: Describe = (schema) => {
    const { getter, description } = schema._def;
    // A getter may make a new schema at each call.
    const identity = getter ?? schema;
    // A type inside itself is one value from there on, whatever the reference leads to.
    if (enclosing.has(identity)) return { $ref: '#' };
    enclosing.add(identity);
    const json = describeType(schema, describe);
    enclosing.delete(identity);
    return description === undefined ? json : { ...json, description };
  };
  return describe(root);
}

function describeType(schema: Schema, describe: Describe): JsonSchema {
  const def = schema._def;
  switch (def.typeName) {
    case 'ZodObject':
      return describeObject(def, describe);
    case 'ZodArray': {
      const [minItems, maxItems] = [def.minLength, def.maxLength].map((limit) => (def.exactLength ?? limit)?.value);
      return { type: 'array', items: describe(def.type), minItems, maxItems };
    }
    case 'ZodTuple':
      return { type: 'array', prefixItems: def.items.map(describe), items: def.rest ? describe(def.rest) : false };
    case 'ZodRecord':
      return { type: 'object', propertyNames: describe(def.keyType), additionalProperties: describe(def.valueType) };
    case 'ZodUnion':
      return optionalIf({ anyOf: def.options.map(describe) }, 'some');
    case 'ZodDiscriminatedUnion':
      return { oneOf: def.options.map((option) => withRequiredTag(describe(option), def.discriminator)) };
    case 'ZodIntersection':
      return optionalIf({ allOf: [describe(def.left), describe(def.right)] }, 'every');
    case 'ZodOptional':
      // It answers for an absent value itself, before any default inside it.
      return mark({ ...describe(def.innerType), default: undefined }, { isOptional: true, fillsIn: false });
    case 'ZodNullable': {
      const inner = describe(def.innerType);
      const { isOptional, fillsIn } = marksOf(inner);
      return mark({ anyOf: [inner, { type: 'null' }] }, { isOptional, fillsIn });
    }
    case 'ZodDefault': {
      const value = def.defaultValue();
      return mark({ ...describe(def.innerType), default: value }, { isOptional: true, fillsIn: !isEmptyValue(value) });
    }
    case 'ZodCatch': {
      const fillsIn = !isEmptyValue(tryParsing(schema, undefined).data);
      return mark(describe(def.innerType), { isOptional: true, catches: true, fillsIn });
    }
    case 'ZodEffects':
      if (def.effect.type === 'preprocess') return describePreprocess(schema, describe);
      return markTextOnlyWords(describe(def.schema), (input) => tryParsing(schema, input).data);
    case 'ZodPipeline':
      return withMisreadWords(describe(def.in), schema);
    case 'ZodBranded':
      return describe(def.type);
    case 'ZodReadonly':
      return describe(def.innerType);
    case 'ZodLazy':
      return describe(def.getter());
    default:
      return describeLeaf(def);
  }
}

function describeObject({ shape, catchall, unknownKeys }: Definition, describe: Describe): JsonSchema {
  const members = Object.entries(shape()).map(([name, member]) => [name, describe(member)] as const);
  const others = unknownKeys === 'passthrough' && {};
  return {
    type: 'object',
    properties: Object.fromEntries(members),
    required: members.filter(([, member]) => !marksOf(member).isOptional).map(([name]) => name),
    additionalProperties: catchall._def.typeName === 'ZodNever' ? others : describe(catchall),
  };
}

function optionalIf(json: JsonSchema, howMany: 'some' | 'every'): JsonSchema {
  const parts = json.anyOf ?? json.allOf ?? [];
  return mark(json, { isOptional: parts[howMany]((part) => marksOf(part).isOptional) });
}

/** Zod 3 looks the tag up before it applies the tag's default. */
function withRequiredTag(option: JsonSchema, tag: string): JsonSchema {
  const member = option.properties?.[tag];
  if (member?.default === undefined) return option;
  const required = mark({ ...member, default: undefined }, { isOptional: false, fillsIn: false });
  return {
    ...option,
    properties: { ...option.properties, [tag]: required },
    required: [...(option.required ?? []), tag],
  };
}

function describePreprocess(whole: Schema, describe: Describe): JsonSchema {
  const { schema, effect } = whole._def;
  // The function may not pass a default of the schema behind it on as it is.
  const json = markPreprocess({ ...describe(schema), default: undefined }, whole, effect.transform);
  return withMisreadWords(json, whole);
}

function withMisreadWords(json: JsonSchema, whole: Schema): JsonSchema {
  return endsInCoercedBoolean(whole) ? mark(json, { misreadWords: misreadWordsOf(whole) }) : json;
}

function endsInCoercedBoolean({ _def: def }: Schema): boolean {
  const inner: Schema | undefined = def.innerType ?? def.schema ?? def.out;
  return inner ? endsInCoercedBoolean(inner) : def.typeName === 'ZodBoolean' && def.coerce === true;
}
