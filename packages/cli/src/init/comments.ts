import { isSecretName } from '../likely-secret.js';
import type { Secrets } from './secrets.js';

// A comment, an assignment with any comment after it, or another line. A quoted value may span lines.
const LINE =
  /^[ \t]*(?:#(.*)|(?:export[ \t]+)?([\w.-]+)[ \t]*[=:][ \t]*(?:(["'`])(?:\\\3|(?!\3)[\s\S])*\3[ \t]*|[^#\n]*)(?:#(.*))?$|.*)\n?/gm;

/** The comment lines directly above each variable of a .env file, and the one after it. */
export function commentsOf(text: string): Map<string, string[]> {
  const comments = new Map<string, string[]>();
  let above: string[] = [];
  for (const [, comment, name, , after] of text.replace(/\r\n?/g, '\n').matchAll(LINE)) {
    // A variable that is commented out takes the comments above it along.
    if (comment !== undefined && !/^[#\s]*(export\s+)?[\w.-]+\s*=/.test(comment)) above.push(comment);
    else {
      if (name) comments.set(name, after ? [...above, after] : above);
      above = [];
    }
  }
  return comments;
}

/** As in "the password is swordfish". */
const statesASecret = (line: string): boolean =>
  [...line.matchAll(/([\w-]{1,64})(?:\s*[:=]|\s+(?:is|was)\s)\s*\S/g)].some(([, name]) => isSecretName(name as string));

/** Beside a secret, anything but plain words may be an earlier or another value of it. */
const mayHoldAValue = (line: string): boolean =>
  /[:="`@$%^&*!_]|(^|\s)'|[a-z]\d|\d[a-z]|\d{4}|\b(old|was|previous(ly)?|formerly|default|example|e\.g)\b/i.test(line);

/** A description from comment lines, less the rules and whatever may give a secret away. */
export function descriptionOf(lines: readonly string[], secrets: Secrets, isSecret: boolean): string {
  return lines
    .map((line) => line.replace(/^[#\s]+/, '').trimEnd())
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
    .filter((line) => !secrets.inText(line) && !statesASecret(line) && !(isSecret && mayHoldAValue(line)))
    .join('\n');
}
