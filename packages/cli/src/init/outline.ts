/** What the layout of a .env file tells of a variable, and its provider does not. */
export interface Variable {
  readonly name: string;
  /** The value as written, without its quotes. */
  readonly written: string;
  readonly quote?: string;
  readonly isCommentedOut: boolean;
  /** The comment lines directly above it. */
  readonly above: readonly string[];
  /** The comment on its own line. */
  readonly after?: string;
  /** The next variable of another name, if no comment or empty line stands between them. */
  readonly follower?: string;
}

const COMMENT = /[ \t]*#(?<comment>.*)/y;
/** An assignment with any comment after it. A quoted value may span lines. */
const ASSIGNMENT =
  /[ \t]*(?:export[ \t]+)?(?<name>[\w.-]+)[ \t]*[=:][ \t]*(?:(?<quote>["'`])(?<quoted>(?:\\\k<quote>|(?!\k<quote>)[\s\S])*)\k<quote>[ \t]*|(?<bare>[^#\n]*))(?:#(?<after>.*))?$/my;

/** A comment that reads like an assignment, and so describes nothing. */
const LIKE_AN_ASSIGNMENT = /^[#\s]*(export\s+)?[\w.-]+\s*=/;
/**
 * A variable that is commented out. Prose has spaces around its `=`, and an example is indented. The name is words
 * joined by `_`, or one short word in capitals, so that the padded end of a key in base64 is not taken for one.
 */
const COMMENTED_OUT = /^#*[ \t]?((?:export )?(?:[A-Za-z][A-Za-z\d]*(?:_+[A-Za-z\d]+)+|[A-Z]{2,14})=(?!=).*)$/;

/** The variables of a .env file in their order, with those that are commented out. */
export function outlineOf(fileText: string): Variable[] {
  const text = fileText.replace(/\r\n?/g, '\n');
  const variables: Variable[] = [];
  let above: string[] = [];
  /** The quote that a commented-out value has left open. The comment lines up to its end are the rest of the value. */
  let openQuote: string | undefined;
  /** Where in `variables` the lines start that stand directly above this one and have one name. */
  let runStart = 0;

  for (let offset = 0; offset < text.length; ) {
    const match = matchAt(COMMENT, text, offset) ?? matchAt(ASSIGNMENT, text, offset);
    const comment = match?.groups?.comment;
    const lineEnd = text.indexOf('\n', offset + (match?.[0].length ?? 0));
    offset = lineEnd < 0 ? text.length : lineEnd + 1;

    if (comment !== undefined && openQuote) {
      if (comment.includes(openQuote)) openQuote = undefined;
    } else if (comment !== undefined && !LIKE_AN_ASSIGNMENT.test(comment)) {
      above.push(comment);
      runStart = variables.length;
    } else {
      const isCommentedOut = comment !== undefined;
      const assignment = isCommentedOut ? matchAt(ASSIGNMENT, COMMENTED_OUT.exec(comment)?.[1] ?? '', 0) : match;
      const { name, quote, quoted, bare = '', after } = assignment?.groups ?? {};
      if (name !== variables[runStart]?.name) {
        for (const earlier of variables.splice(runStart)) variables.push({ ...earlier, follower: name });
        runStart = variables.length;
      }
      if (name) variables.push({ name, written: quoted ?? bare.trimEnd(), quote, isCommentedOut, above, after });
      openQuote = isCommentedOut ? /^(["'`])(?!.*\1)/.exec(bare)?.[1] : undefined;
      above = [];
    }
  }
  return variables;
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
