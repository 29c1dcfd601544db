import { type Scope, USUAL_NAME } from './fill.js';

/** `${NAME`, as far as its closing brace or operator. */
const BRACED = /(?<!\$)\$\{(env:)?([A-Za-z_][\w.]*)[-?+:}]/g;
/** `$NAME`. It starts with a letter, since shells set `_`. */
const BARE = /(?<!\$)\$([A-Za-z]\w*)/g;
/** `$(NAME)`, as Kubernetes and make write a reference. */
const PARENTHESISED = /(?<!\$)\$\(([A-Za-z_]\w*)\)/g;
/** A whole value that a shell would take for a command with arguments. */
const COMMAND = /^\$\([\w./-]+ [^\n]*\)$/;
/** `$6$salt$...`, `$argon2id$v=19$...`: the form in which password hashes are stored. */
const HASH = /^\$[\da-z-]+\$\S+$/;

const OR_VERBATIM = 'or set verbatim: true on the field if this text is meant';

export interface Written {
  readonly text: string;
  readonly literalOffsets: ReadonlySet<number>;
}

/**
 * Why a value seems to hold a reference that is not filled. The message has no name in it, in case the value is a
 * password after all. Templates for the program itself, such as `Hello ${name}`, give no cause.
 */
export function doubtAboutReferences(written: Written, scope: Scope, isExpanded: boolean): string | undefined {
  const isVariable = (name: string): boolean => USUAL_NAME.test(name) || scope.isSet(name);
  const has = (pattern: RegExp, test: (match: string[]) => boolean): boolean =>
    [...written.text.matchAll(pattern)].some((match) => !written.literalOffsets.has(match.index) && test(match));

  if (!isExpanded && has(BRACED, ([, lookup, name = '']) => !!lookup || isVariable(name))) {
    return `has a \${...} that is not filled in; set the option expand: true, ${OR_VERBATIM}`;
  }
  if (!scope.bare && !HASH.test(written.text) && has(BARE, ([, name = '']) => scope.isSet(name))) {
    const braces = isExpanded ? 'write ${NAME}, or ' : '';
    return `has a variable's name after a $, which is not filled in; ${braces}set the option expand: { bare: true }, ${OR_VERBATIM}`;
  }
  if (has(PARENTHESISED, ([, name = '']) => isVariable(name))) {
    return `has a $(...) that is not filled in; write \${NAME}${isExpanded ? '' : ' and set the option expand: true'}, ${OR_VERBATIM}`;
  }
  if (COMMAND.test(written.text) && !written.literalOffsets.has(0)) {
    return `is a command in $(...), which is never run; write its output there, ${OR_VERBATIM}`;
  }
  return undefined;
}

export const NULL_FALLBACK = `falls back to the text null, which is a value like any other; write \${NAME:-} to leave it unset, ${OR_VERBATIM}`;
