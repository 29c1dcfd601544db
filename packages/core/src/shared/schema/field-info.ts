import type { FieldInfo } from '../contracts/field-info.js';
import type { ParserProvider } from '../contracts/provider.js';
import { parseDuration } from '../parse/duration.js';
import { refuse } from '../values/refusal.js';
import type { Kind } from './kinds.js';
import type { Naming } from './naming.js';
import { refuseSchema } from './schema-error.js';
import type { Field } from './types.js';

export type Parser = (text: string) => unknown;

/** What plugins see of a field or group, and what else both managers know of it. */
export interface Described extends FieldInfo, Pick<Naming, 'name' | 'key'> {
  /** The factory that made it. `type` differs for a custom field. */
  readonly kind: string;
  readonly levels: readonly (readonly string[])[];
  readonly trims: boolean;
  /** It is an item of a collection, or stands in one. */
  readonly isInItem: boolean;
}

/** `min` and `max` as values, where the options may have text. */
export interface Limits {
  readonly min: unknown;
  readonly max: unknown;
}

/** `variables` has the levels of each of its own names. */
export function infoOf(field: Field, kind: Kind, naming: Naming, variables: Described['levels']): Described {
  const { type, options, values } = field;
  const { name, path, key, keys, itemLevels, secret, unprefixed, undeclared } = naming;
  const levels = variables.map((each) => itemLevels.concat(each));
  const parse: Kind['parse'] = options.parse ?? kind.parse;
  return {
    kind: field['~field'],
    type,
    name,
    path,
    key,
    keys,
    levels,
    env: field.fields ? [] : levels.map((each) => each.join('_')),
    secret,
    public: naming.public,
    unprefixed,
    undeclared,
    options,
    values,
    tags: options.tags ?? {},
    trims: options.trim ?? !kind.keepsSpaces,
    isInItem: itemLevels.length > 0,
    parse: parse && ((text) => parse(text, options, field)),
  };
}

/** The parser in force: that of the first ParserProvider to have one, or else the field's own. */
export function parserOf(info: FieldInfo, parsers: readonly ParserProvider[]): Parser {
  let read: Parser | undefined;
  for (const parser of parsers) read ??= parser.get(info);
  return read ?? info.parse ?? refuseSchema(info.path, `has no parse or ParserProvider for ${info.type}`);
}

/** Also refuses a duration whose `month` or `year` is no length of time. */
export function limitsOf(info: FieldInfo, read: Parser): Limits {
  for (const name of ['month', 'year'] as const) limitOf(info, name, readLength);
  return { min: limitOf(info, 'min', read), max: limitOf(info, 'max', read) };
}

const readLength = (text: string): number => parseDuration(text, {}) || refuse('is no time at all');

/** A limit such as `'1s'` is read as a value is. */
function limitOf({ path, options }: FieldInfo, name: 'min' | 'max' | 'month' | 'year', read: Parser): unknown {
  const limit = options[name] ?? undefined;
  if (Number.isNaN(limit)) refuseSchema(path, `has NaN as its ${name}; give a number`);
  if (limit === undefined || (typeof limit !== 'string' && read !== readLength)) return limit;
  try {
    return read(`${limit}`);
  } catch (error) {
    return refuseSchema(path, `has a bad ${name}: ${JSON.stringify(limit)} ${(error as Error).message}`);
  }
}
