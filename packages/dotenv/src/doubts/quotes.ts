import { type Assignment, isQuote, unescapedQuoteAfter } from '../scan.js';

/** What may follow a quoted word in a value that is meant as it stands: a mail address, or a command's flag. */
const ADDRESS_OR_FLAG = /^\s*<[^<>\s]+>|^\s+(?:--?|\/)\w/;
/** A Content-Security-Policy writes its keywords in single quotes. */
const POLICY_KEYWORD = /^'(?:self|none|strict-dynamic|(?:unsafe|nonce|sha\d+)-[^']+)'\s/;
/** After a closing quote, what leads to a second opening one, as in `"a", "b"`. */
const UP_TO_NEXT_WORD = /^[\s,;:.|]*/;

/** Why the value cannot be read for its quotes, or the lack of them. */
export function problemWithQuotes({ raw, isQuoted, isCut, comment }: Assignment, escapes: boolean): string | undefined {
  if (isQuoted) return undefined;
  const quote = raw[0];
  if (isQuote(quote) && closingQuoteOf(raw, escapes) < 0) {
    return comment?.includes(quote)
      ? `has text after its closing quote (${quote}), so the # inside starts a comment; remove that text`
      : `opens a quote (${quote}) that is not closed; close it, or put the whole value in another kind of quotes`;
  }
  if (!isCut) return undefined;
  return "has a # that would start a comment and cut it short; put the value in quotes ('a#b'), or a space before a comment";
}

/** Doubts a value whose opening quote is closed before its end. */
export function doubtAboutQuotes({ raw, isQuoted }: Assignment, escapes: boolean): string | undefined {
  const quote = raw[0];
  if (isQuoted || !isQuote(quote)) return undefined;
  const closing = closingQuoteOf(raw, escapes);
  const rest = raw.slice(closing + 1);
  if (!raw.endsWith(quote)) {
    if (ADDRESS_OR_FLAG.test(rest) || POLICY_KEYWORD.test(raw)) return undefined;
    return 'has text after its closing quote, so the quotes stay in the value; remove that text, or put the whole value in another kind of quotes';
  }
  // dotenv takes off the first and the last quote. That suits `"{"a":1}"` and `'it's'`, but not `"a","b"` or `""a""`.
  const isJson = raw[1] === '{' || raw[1] === '[';
  const isSeveralWords = closing === 1 || rest.replace(UP_TO_NEXT_WORD, '').startsWith(quote);
  if (isJson || !isSeveralWords) return undefined;
  return 'has several pairs of quotes, of which only the first and the last quote are taken off; use one pair, or put the whole value in another kind of quotes';
}

function closingQuoteOf(raw: string, escapes: boolean): number {
  return escapes && raw[0] === '"' ? unescapedQuoteAfter(raw, 0) : raw.indexOf(raw[0] as string, 1);
}
