import { wordsOf } from '../likely-secret.js';
import type { Scalar } from './read.js';

export type ScalarType = 'string' | 'boolean' | 'port' | 'int' | 'bigint' | 'number' | 'duration' | 'url';

/** Values under these names are labels, however they look: version 1.2, country `no`. */
const LABEL = /^(version|zip|zipcode|postcode|phone|country|lang|language|locale)$/;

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

function typeOfOne(scalar: Scalar, word: string): ScalarType {
  const { text, typed } = scalar;
  if (typed === 'boolean') return 'boolean';
  if (LABEL.test(word)) return 'string';
  if (!typed && /^(true|false|yes|no|on|off)$/i.test(text)) return 'boolean';
  if (/^(\d{1,9}(\.\d+)?(ms|[smhdw]))+$/.test(text)) return 'duration';
  if (/^[a-z][a-z\d+.-]*:\/\/[^\s,{}]+$/i.test(text) && URL.canParse(text)) return 'url';
  return (typed !== 'string' && numberType(scalar, word)) || 'string';
}

/** The narrowest type that reads all of the values without loss. */
export function typeOf(scalars: readonly Scalar[], name: string): ScalarType {
  const word = wordsOf(name).at(-1) ?? '';
  const types = new Set(scalars.map((scalar) => typeOfOne(scalar, word)));
  if (types.size === 1) return [...types][0] as ScalarType;
  const wider = (['int', 'bigint', 'number'] as const).find((type) =>
    [...types].every((each) => each === 'port' || each === 'int' || each === type),
  );
  return (types.size > 0 && wider) || 'string';
}

/** The items of a variable such as `HOSTS=a,b`: a plural name, and words between commas. */
export function itemsOf({ text, typed }: Scalar, name: string): Scalar[] | undefined {
  const isList = !typed && /[^s]s$|list$/i.test(name) && /^[^\s,"[{][^\s,]*(, ?[^\s,]+)+$/.test(text);
  return isList && !/^\d{1,3}(,0\d\d)+$/.test(text) ? text.split(/, ?/).map((item) => ({ text: item })) : undefined;
}
