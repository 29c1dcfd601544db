import { mark } from '../json-schema/marks.js';
import type { JsonSchema } from '../json-schema/types.js';

export interface Check {
  readonly kind: string;
  readonly value: number;
  readonly inclusive?: boolean;
  readonly regex?: RegExp;
}

export interface LeafDefinition {
  readonly typeName: string;
  readonly coerce?: boolean;
  readonly checks?: readonly Check[];
  readonly value?: unknown;
  readonly values?: object;
}

const LENGTHS = ['min', 'max', 'length'];
const REWRITES = ['trim', 'toLowerCase', 'toUpperCase'];

/** The JSON Schema of a Zod 3 type that holds no other. One that JSON has no form for gets an empty one. */
export function describeLeaf({ typeName, coerce, checks = [], value, values = [] }: LeafDefinition): JsonSchema {
  switch (typeName) {
    case 'ZodString':
      return mark(describeString(checks), { mayBeAbsent: coerce });
    case 'ZodNumber':
      return describeNumber(checks);
    case 'ZodBoolean':
      return mark({ type: 'boolean' }, { isOptional: coerce, takesAnyWord: coerce });
    case 'ZodNull':
      return { type: 'null' };
    case 'ZodLiteral':
      return mark({ const: value }, { isOptional: value === undefined });
    case 'ZodEnum':
      return { enum: Object.values(values) };
    case 'ZodNativeEnum': {
      // A numeric enum also maps each number back to its name.
      const members = values as Record<string, string | number>;
      return { enum: Object.values(members).filter((each) => typeof members[each] !== 'number') };
    }
    // `z.custom` is an `any` with a check, which may refuse absence.
    case 'ZodAny':
    case 'ZodUnknown':
    case 'ZodUndefined':
    case 'ZodVoid':
      return mark({}, { isOptional: true });
    default:
      return {};
  }
}

function describeString(checks: readonly Check[]): JsonSchema {
  const limit = (kind: string): number | undefined =>
    checks.findLast((check) => check.kind === kind || check.kind === 'length')?.value;
  const format = checks.find(({ kind }) => !LENGTHS.includes(kind) && !REWRITES.includes(kind))?.kind;
  const regex = checks.find(({ kind }) => kind === 'regex')?.regex;
  return mark(
    { type: 'string', minLength: limit('min'), maxLength: limit('max'), format },
    { pattern: regex && `${regex}`, isRewritten: checks.some(({ kind }) => REWRITES.includes(kind)) },
  );
}

function describeNumber(checks: readonly Check[]): JsonSchema {
  const json: JsonSchema = { type: checks.some(({ kind }) => kind === 'int') ? 'integer' : 'number' };
  for (const { kind, value, inclusive } of checks) {
    if (kind === 'min') json[inclusive ? 'minimum' : 'exclusiveMinimum'] = value;
    if (kind === 'max') json[inclusive ? 'maximum' : 'exclusiveMaximum'] = value;
  }
  return json;
}
