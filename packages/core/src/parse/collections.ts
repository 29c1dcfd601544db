import type { AnyOptions } from '../schema/options.js';
import { parseJson, setOnce } from './json.js';
import { refuse } from './refuse.js';

/** Takes in broken JSON and quoted items too, so that they are refused and not split. `[::1]:80` is not JSON. */
export const looksLikeJson = (text: string): boolean => /^(["{]|\[(\s*["{]|.*\]$))/s.test(text);

export const splitList = (text: string, { separator = ',' }: AnyOptions): unknown =>
  looksLikeJson(text)
    ? parseJson(text)
    : text
        .split(separator)
        .map((item) => item.trim())
        // A separator at the end closes the last item, and one made of spaces may repeat.
        .filter((item, index, items) => item || (separator.trim() && index < items.length - 1));

export const splitRecord = (text: string, options: AnyOptions): unknown =>
  looksLikeJson(text)
    ? parseJson(text)
    : (splitList(text, options) as string[]).reduce((map, pair) => {
        const [, key, value] = (/^([^:=]+)[:=](.*)/s.exec(pair) ?? refuse('must be pairs, as in a:1,b:2')) as string[];
        return setOnce(map, key?.trim(), value?.trim());
      }, new Map());
