import { splitList, splitRecord } from '../parse/collections.js';
import { parseDuration } from '../parse/duration.js';
import { parseJson } from '../parse/json.js';
import { parseBigint, parseInt53, parseNumber, parsePort } from '../parse/numbers.js';
import { parseUrl } from '../parse/url.js';
import { parseBoolean, parseEnum } from '../parse/words.js';
import { toPlain } from '../provider/data.js';
import type { AnyOptions } from './options.js';
import type { Field } from './types.js';

type Kind = readonly [
  parse: ((text: string, options: AnyOptions, values: readonly string[]) => unknown) | undefined,
  /** The options that it takes beyond those of every field. */
  options?: string,
  /** What the factory's first argument is, where that is not the options. */
  part?: keyof Field,
];

export const KINDS: Readonly<Record<string, Kind>> = {
  boolean: [parseBoolean],
  json: [(text) => toPlain(parseJson(text), {})],
  url: [parseUrl, 'protocols'],
  number: [parseNumber, 'min max'],
  port: [parsePort, 'min max'],
  duration: [parseDuration, 'min max'],
  int: [parseInt53, 'min max bits unsigned thousands'],
  bigint: [parseBigint, 'min max bits unsigned thousands'],
  string: [String, 'allowEmpty minLength maxLength pattern trim'],
  custom: [undefined, 'allowEmpty minLength maxLength pattern trim min max parse', 'type'],
  list: [splitList, 'allowEmpty minLength maxLength separator merge', 'item'],
  record: [splitRecord, 'allowEmpty minLength maxLength separator', 'item'],
  map: [splitRecord, 'allowEmpty minLength maxLength separator', 'item'],
  enum: [parseEnum, '', 'values'],
  schema: [String, '', 'schema'],
};

export const takesOption = (kind: string, option: string): boolean =>
  ` optional secret key unprefixed description tags reloadable validate transform ${
    kind === 'group' ? 'title prefix' : `default example env flag deprecatedEnv ${KINDS[kind]?.[1]}`
  } `.includes(` ${option} `);
