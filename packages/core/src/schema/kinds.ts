import type { AnyOptions } from '../contracts/options.js';
import { parseList, parseRecord } from '../parse/collections.js';
import { parseDuration } from '../parse/duration.js';
import { parseJson } from '../parse/json.js';
import { adviseOnNumber, parseBigint, parseInteger, parseNumber, parsePort } from '../parse/numbers.js';
import { adviseOnUrl, parseUrl } from '../parse/url.js';
import { parseBoolean, parseEnum } from '../parse/words.js';
import { toPlainData } from '../values/subtree.js';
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
const GROUP = [...SHARED, 'title', 'prefix', 'defaults', 'rules', 'schema', 'open'] as const;
const FIELD = [...SHARED, 'default', 'example', 'env', 'flag', 'deprecatedEnv', 'verbatim'] as const;
const SINGLE = [...FIELD, 'words'] as const;
const BOUNDED = [...SINGLE, 'min', 'max'] as const;
const INTEGER = [...BOUNDED, 'bits', 'unsigned', 'thousands'] as const;
const SIZED = [...FIELD, 'allowEmpty', 'minLength', 'maxLength'] as const;
const TEXT = [...SIZED, 'pattern', 'trim', 'words'] as const;
const COLLECTION = [...SIZED, 'separator'] as const;

const RECORD: Kind = { shape: 'record', options: [...COLLECTION, 'keysFrom'], parse: parseRecord };

const asWritten = (text: string): string => text;

export const KINDS: Readonly<Record<string, Kind>> = {
  string: { shape: 'scalar', options: TEXT, parse: asWritten, keepsSpaces: true },
  boolean: { shape: 'scalar', options: SINGLE, parse: parseBoolean },
  int: { shape: 'scalar', options: INTEGER, parse: parseInteger },
  bigint: { shape: 'scalar', options: INTEGER, parse: parseBigint },
  number: { shape: 'scalar', options: [...BOUNDED, 'thousands'], parse: parseNumber, advise: adviseOnNumber },
  port: { shape: 'scalar', options: BOUNDED, parse: parsePort },
  duration: { shape: 'scalar', options: [...BOUNDED, 'unit', 'month', 'year'], parse: parseDuration },
  url: { shape: 'scalar', options: [...SINGLE, 'protocols'], parse: parseUrl, advise: adviseOnUrl },
  enum: {
    shape: 'scalar',
    options: SINGLE,
    parse: (text, _, { values = [], numbers }) => parseEnum(text, values, numbers),
  },
  json: {
    shape: 'scalar',
    options: FIELD,
    parse: (text) => toPlainData(parseJson(text)),
    keepsSpaces: true,
    takesData: true,
  },
  schema: { shape: 'scalar', options: FIELD, parse: asWritten, keepsSpaces: true, takesData: true },
  custom: { shape: 'scalar', options: [...TEXT, 'min', 'max', 'parse', 'advise', 'format'], keepsSpaces: true },
  list: { shape: 'list', options: [...COLLECTION, 'merge'], parse: parseList },
  record: RECORD,
  map: RECORD,
  group: { shape: 'group', options: [...GROUP, 'enabledBy'] },
  variant: { shape: 'variant', options: GROUP },
};
