import type { AnyOptions } from '../contracts/options.js';
import { parseList } from '../parse/collections.js';
import { parseDuration } from '../parse/duration.js';
import { parseBigint, parseInteger, parseNumber, parsePort } from '../parse/numbers.js';
import { parseUrl } from '../parse/url.js';
import { parseBoolean, parseEnum } from '../parse/words.js';
import type { Field } from './types.js';

/** What the fields from one factory have in common. */
export interface Kind {
  readonly shape: 'scalar' | 'list' | 'record' | 'group' | 'variant';
  readonly options: readonly (keyof AnyOptions)[];
  readonly parse?: (text: string, options: AnyOptions, field: Field) => unknown;
  /** Why text that it has read may not be meant. */
  advise?(text: string, value: unknown): string | undefined;
  readonly keepsSpaces?: boolean;
  /** It takes any part of a file, with the format's own types. */
  readonly takesData?: boolean;
}

const SHARED = [
  'optional',
  'secret',
  'key',
  'unprefixed',
  'description',
  'tags',
  'reloadable',
  'validate',
  'transform',
  'nullable',
  'public',
] as const;
export const GROUP = [...SHARED, 'title', 'prefix', 'defaults', 'rules', 'schema', 'open'] as const;
export const FIELD = [...SHARED, 'default', 'example', 'env', 'flag', 'deprecatedEnv', 'verbatim'] as const;
const SINGLE = [...FIELD, 'words'] as const;
const BOUNDED = [...SINGLE, 'min', 'max'] as const;
const INTEGER = [...BOUNDED, 'bits', 'unsigned', 'thousands'] as const;
const SIZED = [...FIELD, 'allowEmpty', 'minLength', 'maxLength'] as const;
const TEXT = [...SIZED, 'pattern', 'trim', 'words'] as const;
export const COLLECTION = [...SIZED, 'separator'] as const;

export const asWritten = (text: string): string => text;

/** By factory: the kinds that both managers read. */
export const BASIC_KINDS = {
  string: { shape: 'scalar', options: TEXT, parse: asWritten, keepsSpaces: true },
  boolean: { shape: 'scalar', options: SINGLE, parse: parseBoolean },
  int: { shape: 'scalar', options: INTEGER, parse: parseInteger },
  bigint: { shape: 'scalar', options: INTEGER, parse: parseBigint },
  number: { shape: 'scalar', options: [...BOUNDED, 'thousands'], parse: parseNumber },
  port: { shape: 'scalar', options: BOUNDED, parse: parsePort },
  duration: { shape: 'scalar', options: [...BOUNDED, 'unit', 'month', 'year'], parse: parseDuration },
  url: { shape: 'scalar', options: [...SINGLE, 'protocols'], parse: (text, options) => parseUrl(text, options) },
  enum: {
    shape: 'scalar',
    options: SINGLE,
    parse: (text, _, { values = [], numbers }) => parseEnum(text, values, numbers),
  },
  custom: { shape: 'scalar', options: [...TEXT, 'min', 'max', 'parse', 'advise', 'format'], keepsSpaces: true },
  list: { shape: 'list', options: [...COLLECTION, 'merge'], parse: parseList },
  group: { shape: 'group', options: [...GROUP, 'enabledBy'] },
} satisfies Record<string, Kind>;
