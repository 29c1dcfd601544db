/** What `expand` would fill in, or the loader would point out as not filled in. */
const REFERENCE = /\$[A-Za-z_({]/;

/** A quote at the start, a comment's mark or a line end. */
const BREAKS_BARE_TEXT = /^["'`]|[#\n\r\u2028\u2029]/;

/** A backslash that looks like an escape, unless a plain quote shows that the text is JSON or a command. */
const SEEMING_ESCAPE = /^(?!.*(?<!\\)").*\\["$]/;

/** A quote, or a backslash that dotenv or its `escapes` option would take for an escape. */
const BREAKS_DOUBLE_QUOTES = /"|\\[nrt\\$]/;

/** Lines that would pass for a Windows path or account with `\n` between them: `C:\n`, `.\na`, `DOMAIN\nab`, `a\rb`. */
const PATH_WHEN_ESCAPED = /^(?:[A-Za-z]:\/|(?:[A-Za-z]:|\.\.?|~|%\w+%|[A-Z][A-Z\d .-]+)[\n\r])|\r[a-z]{2}/;

/** A name in the usual form of a variable, and its `=`. */
const ASSIGNMENT = /[A-Z]{2}_[A-Z\d_]{2,100}=/;

/**
 * A .env value that reads back as `text` with no advisory, or `undefined` where the format has no way to write it.
 * `variables` are the file's names, since one of those in a value looks like a line that lost its line end.
 */
export function quote(text: string, variables: readonly string[]): string | undefined {
  const hasReference = REFERENCE.test(text);
  const hasAssignment =
    text.includes('=') && (ASSIGNMENT.test(text) || variables.some((name) => text.includes(`${name}=`)));
  const fitsBare = text === text.trim() && !BREAKS_BARE_TEXT.test(text) && !SEEMING_ESCAPE.test(text);
  if (fitsBare && !hasReference && !hasAssignment) return text;
  // A backslash before the closing quote would make dotenv read on.
  if (text.endsWith('\\')) return undefined;

  const isMultiLine = /[\n\r]/.test(text);
  const looksLikePath = isMultiLine && (text.includes('\\') || PATH_WHEN_ESCAPED.test(text));
  if (!BREAKS_DOUBLE_QUOTES.test(text) && !looksLikePath && !hasReference) {
    return `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  }
  // Only double quotes can hold a carriage return. In others, a line that assigns looks like a quote left open.
  if (text.includes('\r') || (isMultiLine && hasAssignment)) return undefined;
  // Only single quotes keep `${NAME}` as text under `expand`.
  if (!text.includes("'")) return `'${text}'`;
  return hasReference || text.includes('`') ? undefined : `\`${text}\``;
}
