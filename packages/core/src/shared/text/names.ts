/** A separator, or a change of case: `max|Conns`, `s3|Bucket` and `HTTP|Proxy`, but not the plural in `userIDs`. */
const WORD_BREAK = /[-_.\s]|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s\b)[a-z])/;

/** The words that a key's variable and flag are made of: `apiURL` has `api` and `URL`. */
export const splitWords = (key: string): string[] => key.split(WORD_BREAK);

export const upperSnake = (key: string): string => splitWords(key).join('_').toUpperCase();

/** What is left of a key once letter case, `-` and `_` no longer count. Keys that fold alike set the same field. */
export const foldKey = (key: string): string => key.replace(/[-_]/g, '').toLowerCase();

/** Either part may be empty. */
export function joinName(head: string, tail: string, joint = '_'): string {
  return head && tail ? head + joint + tail : head || tail;
}

/** A prefix's last `_` is optional. */
export function barePrefix(prefix = ''): string {
  if (typeof prefix !== 'string') throw new TypeError("a provider's prefix option must be text, such as 'APP'");
  return prefix.endsWith('_') ? prefix.slice(0, -1) : prefix;
}

/** A flag as it is typed: `-p` for one letter, else `--port`. It may already have its dashes. */
export function withDashes(flag: string): string {
  const name = flag.replace(/^-+/, '');
  return name.length === 1 ? `-${name}` : `--${name}`;
}

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
