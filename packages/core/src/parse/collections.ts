import type { AnyOptions } from '../schema/options.js';
import { parseJson, setOnce } from './json.js';
import { refuse } from './refuse.js';

/** Takes in broken JSON too, so that it is refused and not split. `[::1]:80` is not JSON. */
export const looksLikeJson = (text: string): boolean => /^(\{|\[(\s*["{]|.*\]$))/s.test(text);

const split = (text: string, { separator = ',' }: AnyOptions): string[] => {
  const items = text.split(separator).map((item) => item.trim());
  // A separator at the end closes the last item, and one made of spaces may repeat.
  return items.filter((item, index) => item || (separator.trim() && index < items.length - 1));
};

export const splitList = (text: string, options: AnyOptions): unknown =>
  looksLikeJson(text) ? parseJson(text) : split(text, options);

export const splitRecord = (text: string, options: AnyOptions): unknown => {
  if (looksLikeJson(text)) return parseJson(text);
  const map = new Map();
  for (const pair of split(text, options)) {
    const [, key = '', value = ''] = /^([^:=]+)[:=](.*)/s.exec(pair) ?? refuse('must be pairs, as in a:1,b:2');
    setOnce(map, key.trim(), value.trim());
  }
  return map;
};
