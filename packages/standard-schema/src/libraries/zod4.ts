import type { DescribedSchema } from '../described-schema.js';
import { isEmptyValue, mark, marksOf } from '../json-schema/marks.js';
import { type JsonSchema, notesIn } from '../json-schema/types.js';
import type { Library } from './library.js';
import { standard } from './standard.js';
import { markTextOnlyWords } from './text-only-words.js';
import {
  markPreprocess,
  misreadWordsOf,
  objectionOf,
  type Preprocess,
  parseWith,
  tryParsing,
  type ZodParser,
} from './zod-parsing.js';
import { describeWithUnsetDefaults, NO_DEFAULT } from './zod4-unset-defaults.js';

/** What is read of a Zod schema or check, all of it documented for authors of libraries. */
interface ZodSchema extends ZodParser {
  readonly _zod: { readonly def: Definition };
  meta?(): unknown;
}

interface Definition {
  readonly type: string;
  readonly in?: ZodSchema;
  readonly out?: ZodSchema;
  readonly innerType?: ZodSchema;
  readonly catchall?: ZodSchema;
  readonly checks?: readonly ZodSchema[];
  readonly check?: string;
  readonly format?: string;
  readonly pattern?: RegExp;
  readonly coerce?: boolean;
  readonly discriminator?: string;
  readonly defaultValue?: unknown;
  readonly transform?: Preprocess;
  reverseTransform?(value: unknown, context: object): unknown;
}

/** Up to Zod 4.3, an object may lack a member that takes `undefined`. */
const MAY_TAKE_UNDEFINED = ['any', 'unknown', 'undefined', 'void', 'custom'];

export function zod4(object: DescribedSchema): Library {
  const { describe, validate } = standard(object, {
    libraryOptions: { unrepresentable: 'any', override },
    objectionOf,
  });
  const schema = object as DescribedSchema & Partial<ZodSchema>;
  return {
    describe: () => describeWithUnsetDefaults(schema, describe),
    // What `z.toJSONSchema` gives for zod/mini has only the standard's methods.
    validate: schema.safeParse ? (input) => parseWith(schema as ZodParser, input) : validate,
  };
}

function override({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: JsonSchema }): void {
  const { def } = zodSchema._zod;
  const mayTakeUndefined = def.coerce || MAY_TAKE_UNDEFINED.includes(def.type);
  if (mayTakeUndefined && tryParsing(zodSchema, undefined).success) mark(jsonSchema, { mayBeAbsent: true });
  // An intersection of objects would be described as one, without their `additionalProperties`.
  if (def.catchall && def.catchall._zod.def.type !== 'never') mark(jsonSchema, { isLoose: true });
  if (def.type === 'boolean' && def.coerce) mark(jsonSchema, { takesAnyWord: true });
  if (def.discriminator) mark(jsonSchema, { needsTag: true });
  if (def.type === 'catch') mark(jsonSchema, { isOptional: true, catches: true });
  if (def.type === 'string') markChecks(def, jsonSchema);
  if (def.type === 'pipe') markPipe(zodSchema, jsonSchema);
  if (def.type === 'default' || def.type === 'prefault') markDefault(def, jsonSchema);
}

function markChecks({ checks = [] }: Definition, json: JsonSchema): void {
  const steps = checks.map(({ _zod }) => _zod.def);
  const regex = steps.find(({ format }) => format === 'regex')?.pattern;
  if (regex) mark(json, { pattern: `${regex}` });
  if (steps.some(({ check }) => check === 'overwrite')) mark(json, { isRewritten: true });
}

function markPipe(pipe: ZodSchema, json: JsonSchema): void {
  const { in: first, out: second, reverseTransform } = pipe._zod.def;
  if (!first || !second) return;
  if (isSecretPipe(second)) json.secret = true;
  if (endsInCoercedBoolean(second)) mark(json, { misreadWords: misreadWordsOf(pipe) });
  if (reverseTransform && first._zod.def.type === 'string' && second._zod.def.type === 'boolean') {
    // A `z.stringbool` lists its words when it refuses one.
    const words = tryParsing(pipe, '\0').error?.issues[0]?.values;
    if (words) mark(json, { switchWords: words.map(String) });
  }
  // Zod describes `z.preprocess` by what its function gives. A function such as `(text) => text === 'true'`
  // would turn a parsed `true` into `false`.
  const { type, transform } = first._zod.def;
  if (type === 'transform' && transform) markPreprocess(json, pipe, transform);
  else markTextOnlyWords(json, (input) => tryParsing(pipe, input).data);
}

function markDefault({ type, defaultValue, innerType }: Definition, json: JsonSchema): void {
  if (defaultValue === NO_DEFAULT) {
    delete json.default;
    delete json._prefault;
    return;
  }
  mark(json, { fillsIn: !isEmptyValue(defaultValue) });
  if (type === 'prefault') return;
  // Zod gives such a default as it is, so the defaults of the object's members apply only once one of them is set.
  if (json.properties && defaultValue && isEmptyValue(defaultValue)) delete json.default;
  if (marksOf(json).switchWords && typeof defaultValue === 'boolean' && innerType) {
    json.default = marksOf(json).switchWords?.find((word) => tryParsing(innerType, word).data === defaultValue);
  }
}

/** The description of an input leaves out the later steps of a pipe, and their metadata. */
function isSecretPipe(schema: ZodSchema | undefined): boolean {
  if (!schema) return false;
  const { def } = schema._zod;
  return !!notesIn(schema.meta?.()).secret || isSecretPipe(def.in) || isSecretPipe(def.out);
}

function endsInCoercedBoolean({ _zod: { def } }: ZodSchema): boolean {
  const inner = def.innerType ?? def.out;
  return inner ? endsInCoercedBoolean(inner) : def.type === 'boolean' && def.coerce === true;
}
