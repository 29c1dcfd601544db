/** One pair of quotes, straight or curly, around the whole text, with no more of their kind inside. */
const QUOTED = /^(?:"[^"]*"|'[^']*'|\u201c[^\u201d]*\u201d|\u2018[^\u2019]*\u2019)$/;
/** In a Content Security Policy the quotes are a part of the word. */
const CSP_KEYWORD = /^'(?:self|none|(?:wasm-)?unsafe-[\w-]+|strict-dynamic|report-sample|(?:nonce|sha\d+)-.*)'$/;

/** Whether the text stands in quotes that its author most likely took for syntax. */
export const hasLeftQuotes = (text: string): boolean => QUOTED.test(text) && !CSP_KEYWORD.test(text);
