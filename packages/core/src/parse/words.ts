import type { AnyOptions } from '../schema/options.js';
import { refuse } from './refuse.js';

export const parseBoolean = (text: string): boolean =>
  /^(true|t|yes|y|on|1)$/i.test(text) || (!/^(false|f|no|n|off|0)$/i.test(text) && refuse('must be true or false'));

export const parseEnum = (text: string, _: AnyOptions, values: readonly string[]): string => {
  if (values.includes(text)) return text;
  const [match, second] = values.filter((value) => `${value}`.toLowerCase() === text.toLowerCase());
  return match === undefined || second ? refuse(`must be one of ${values.join(', ')}`) : match;
};
