import type { CollectionOptions } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';
import { doubtAboutInvisible } from './invisible.js';
import { parseJson, setOnce } from './json.js';
import { hasLeftQuotes } from './quotes.js';

/** Starts with `"`, `{`, `["` or `[{`, or stands between `[` and `]`. So `[::1]:80` is not JSON. */
const JSON_TEXT = /^(?:["{]|\[(?:\s*["{]|.*\]$))/s;
/** A key, and what follows the first `:` or `=`. */
const PAIR = /^([^:=]+)[:=](.*)/s;
/** What stands before the value in an item that is a pair. */
const KEY = /^[\w.-]+[:=] ?/;
const UNCLOSED_QUOTE = /^(?:"[^"]*|'[^']*)$/;

/** Whether a list or record reads this text as JSON. Broken JSON and quoted items count, so that they are not split. */
export const looksLikeJson = (text: string): boolean => JSON_TEXT.test(text);

export function parseList(text: string, options: CollectionOptions): unknown {
  return looksLikeJson(text) ? parseJson(text) : splitItems(text, options);
}

export function parseRecord(text: string, options: CollectionOptions): unknown {
  if (looksLikeJson(text)) return parseJson(text);
  const map = new Map<string, unknown>();
  for (const pair of splitItems(text, options)) {
    const [, key, value] = PAIR.exec(pair) ?? [];
    if (key === undefined || value === undefined) refuse('must be pairs, as in a:1,b:2');
    setOnce(map, key.trim(), value.trim());
  }
  return map;
}

/** Why text that is split at its separator may be in another notation. */
export function adviseOnItems(text: string, options: CollectionOptions): string | undefined {
  // Items have their own doubts, but JSON that an invisible character breaks has no items.
  if (looksLikeJson(text)) return doubtAboutInvisible(text);
  // Most text has no quote and no line end, and need not be split for this.
  if (!/["'\u201c\u2018\r\n]/.test(text)) return undefined;
  const items = splitItems(text, options).map((item) => item.replace(KEY, ''));
  if (items.some((item) => /[\r\n]/.test(item)) && !text.includes('-----BEGIN')) {
    return "has line ends, which do not separate its items; put commas between them, or declare separator: '\\n'";
  }
  if (items.some((item) => UNCLOSED_QUOTE.test(item))) {
    return 'has a quoted item that holds the separator, where it is split all the same; write JSON, as in ["a,b","c"]';
  }
  return items.some(hasLeftQuotes)
    ? 'has quotes around an item, which become a part of it; remove them, or write JSON'
    : undefined;
}

function splitItems(text: string, { separator = ',' }: CollectionOptions): string[] {
  const items = text.split(separator).map((item) => item.trim());
  // A separator made of spaces may repeat, and any other may close the last item.
  if (separator.trim() === '') return items.filter((item) => item !== '');
  return items.at(-1) === '' ? items.slice(0, -1) : items;
}
