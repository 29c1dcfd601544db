import { BOOLEAN_WORDS, looksLikeJson } from '@cfgstack/core';
import { uri } from '@cfgstack/fields';
import { lastWordOf, wordSet, wordsOf } from '../words.js';
import type { Scalar } from './sample.js';

export type ScalarType = 'string' | 'boolean' | 'port' | 'int' | 'bigint' | 'number' | 'duration' | 'uri';

/** Values under these names are labels, however they look: version 1.2, country `no`. */
const LABELS = wordSet('version tag zip zipcode postcode phone country lang language locale');
/** Nobody does sums with these, and the next one may start with a zero or hold a letter. */
const IDENTIFIERS = wordSet('id ids account sid');
/** Under these names `off` is one choice among many. */
const CHOICES = wordSet('mode level sslmode policy strategy');

const DURATION = /^(\d{1,9}(\.\d+)?(ms|[smhdw]))+$/;
/** `100m` is also a tenth of a CPU and a hundred megabytes, so the name must speak of time. */
const MINUTES_OR_MORE = /^[\d.]+m$/;
const OF_TIME =
  /time|interval|ttl|duration|delay|period|expir|wait|retention|window|frequency|every|backoff|deadline|\bage\b/;

/** The narrowest type that reads all of the values without loss. */
export function typeOf(scalars: readonly Scalar[], name: string): ScalarType {
  const types = new Set(scalars.map((scalar) => typeOfOne(scalar, name)));
  if (types.size === 1) return [...types][0] as ScalarType;
  const wider = (['int', 'bigint', 'number'] as const).find((type) =>
    [...types].every((each) => each === 'port' || each === 'int' || each === type),
  );
  return (types.size > 0 && wider) || 'string';
}

/** The items of a variable such as `HOSTS=a,b`: a plural name, and words between commas. */
export function itemsOf({ text, typed, template }: Scalar, name: string): Scalar[] | undefined {
  const isList = !typed && /[^s]s$|list$/i.test(name) && /^[^\s,]+(, ?[^\s,]+)+$/.test(text) && !looksLikeJson(text);
  return isList && !/^\d{1,3}(,0\d\d)+$/.test(text)
    ? text.split(/, ?/).map((item) => ({ text: item, template }))
    : undefined;
}

function typeOfOne(scalar: Scalar, name: string): ScalarType {
  const { text, typed } = scalar;
  const word = lastWordOf(name);
  if (typed === 'boolean') return 'boolean';
  // YAML that has a short id or version as a whole number counts with it, as in `nodeId: 1` and `version: 3`.
  const isCounted = typed === 'number' && /^-?\d{1,5}$/.test(text) && (IDENTIFIERS.has(word) || word === 'version');
  if ((LABELS.has(word) || IDENTIFIERS.has(word)) && !isCounted && !scalar.isSurelyNumber) return 'string';
  if (!typed && isBoolean(text, word)) return 'boolean';
  if (DURATION.test(text) && (!MINUTES_OR_MORE.test(text) || OF_TIME.test(wordsOf(name).join(' ')))) return 'duration';
  if (isUri(text)) return 'uri';
  return (typed !== 'string' && numberType(scalar, word)) || 'string';
}

/** `1` and `y` are as likely a number and a letter. */
function isBoolean(text: string, word: string): boolean {
  if (CHOICES.has(word)) return /^(true|false)$/i.test(text);
  return text.length > 1 && BOOLEAN_WORDS.has(text.toLowerCase());
}

/** `uri` keeps the text, where `field.url` would add a slash to `https://example.com`. */
function isUri(text: string): boolean {
  if (!/^[a-z][a-z\d+.-]*:\/\/[^\s,]+$/i.test(text)) return false;
  try {
    return uri().options.parse?.(text) === text;
  } catch {
    return false;
  }
}

function numberType({ text, typed }: Scalar, word: string): ScalarType | undefined {
  const value = Number(text.replaceAll('_', ''));
  if (/^(0|-?[1-9]\d*)$/.test(text) || (typed && /^(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|-?[1-9]\d*(_\d+)+)$/.test(text))) {
    if (!Number.isSafeInteger(value)) return 'bigint';
    return /^ports?$/.test(word) && value >= 0 && value <= 65535 ? 'port' : 'int';
  }
  // `007` and `1.10` would lose a digit, so they stay text.
  const isExact = `${value}` === text || `${value}.0` === text || (typed && /^-?\d(\.\d+)?e[-+]?\d+$/i.test(text));
  return isExact && Number.isFinite(value) ? 'number' : undefined;
}
