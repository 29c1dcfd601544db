/** Everything that dotenv takes for a line end. */
const LINE_END = /\r\n|[\n\r\u2028\u2029]/;

/** Lines of comment, so that no part of the text can become an assignment. */
export function comment(text: string, start = '# '): string[] {
  return text.split(LINE_END).map((line) => `${start}${line}`.trimEnd());
}
