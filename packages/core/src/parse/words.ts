import type { AnyOptions } from '../schema/options.js';
import { refuse } from './refuse.js';

export const parseBoolean = (text: string): boolean =>
  /^(true|t|yes|y|on|1)$/i.test(text) || (!/^(false|f|no|n|off|0)$/i.test(text) && refuse('must be true or false'));

export const parseEnum = (text: string, _: AnyOptions, values: readonly string[]): string => {
  const matches = values.includes(text)
    ? [text]
    : values.filter((value) => `${value}`.toLowerCase() === text.toLowerCase());
  return matches.length === 1 ? (matches[0] as string) : refuse(`must be one of ${values.join(', ')}`);
};
