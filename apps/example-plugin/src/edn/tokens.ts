import type { ParseContext } from '@cfgstack/file';

export interface Token {
  readonly text: string;
  readonly offset: number;
}

/** Space, a comment, a string, a bracket or `#_`, a word, or the quote of a string that never ends. */
const TOKEN = /[\s,]+|;[^\n]*|"[^"\\]*(?:\\.[^"\\]*)*"|#[{_]|[()[\]{}]|[^\s,;"()[\]{}]+|"/gs;

const NUMBER = /^[+-]?(0|[1-9]\d*)(N|(\.\d+)?([eE][+-]?\d+)?M?)$/;
const CHARACTER = /^\\(newline|return|space|tab|u[\da-fA-F]{4}|.)$/u;
const NAME = /^(?![+.-]?\d):?[\p{L}\d.*+!_?$%&=<>/-][\p{L}\p{M}\d.*+!_?$%&=<>/:#'-]*$/u;
const ESCAPE = /\\([trnbf"\\]|u[\da-fA-F]{4})/g;

export const isNumber = ({ text }: Token): boolean => NUMBER.test(text);

/** What is wrong with a token. edn-data reads any word that it does not know as a symbol. */
function faultOf(token: Token, next: Token | undefined): string | undefined {
  const { text } = token;
  if (text === '"') return 'a string is not closed; add "';
  if (text[0] === '"')
    return text.replace(ESCAPE, '').includes('\\') ? 'a backslash starts no escape; double it' : undefined;
  if (text === '#inst' || text === '#uuid')
    return next?.text[0] === '"' ? undefined : `${text} needs a string after it`;
  if (/^(#[{_]|[()[\]{}])$/.test(text) || isNumber(token) || CHARACTER.test(text) || NAME.test(text)) return undefined;
  if (text[0] === '#') return 'only the tags #inst and #uuid are known; write the value itself';
  return 'a word is no number, keyword or symbol; put text such as 007 or 30s in double quotes';
}

/** The tokens that carry values. `#inst` and `#uuid` are dropped, which leaves their text to the field's parser. */
export function tokenize(source: string, { fail }: ParseContext<unknown>): Token[] {
  const tokens = Array.from(source.matchAll(TOKEN), (match) => ({ text: match[0], offset: match.index })).filter(
    ({ text }) => !/^[\s,;]/.test(text),
  );
  for (const [index, token] of tokens.entries()) {
    const fault = faultOf(token, tokens[index + 1]);
    if (fault) fail(`is not valid EDN: ${fault}`, token.offset);
  }
  return tokens.filter(({ text }) => text !== '#inst' && text !== '#uuid');
}
