import { isSecretName } from '../likely-secret/by-name.js';
import { withoutHeadings } from './headings.js';
import type { Variable } from './outline.js';
import type { Secrets } from './secrets.js';

/** As in "the password is swordfish". */
const STATEMENT = /([\w-]{1,64})(?:\s*[:=]|\s+(?:is|was)\s)\s*\S/g;

/** Beside a secret, anything but plain words may be an earlier or another value of it. */
const MAY_HOLD_A_VALUE =
  /[:="`@$%^&*!_]|(^|\s)'|[a-z]\d|\d[a-z]|\d{4}|\b(old|was|previous(ly)?|formerly|default|example|e\.g)\b/i;

/** A description from a variable's comments, less headings, rules and whatever may give a secret away. */
export function descriptionOf(variable: Variable, secrets: Secrets, isSecret: boolean): string {
  const { after, quote } = variable;
  const above = withoutHeadings(afterAnyKey(variable.above), variable);
  // In `PASSWORD=two #words`, the comment may be the rest of the password.
  const hasOwnComment = after !== undefined && !(isSecret && !quote);
  const lines = hasOwnComment ? [...above, after] : above;
  return afterAnyKey(lines)
    .map((line) => line.replace(/^[#\s]+/, '').trimEnd())
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
    .filter((line) => !secrets.inText(line) && !statesASecret(line) && !(isSecret && MAY_HOLD_A_VALUE.test(line)))
    .join('\n');
}

/** The lines after a key in PEM. */
function afterAnyKey(lines: readonly string[]): string[] {
  return lines.slice(lines.findLastIndex((line) => line.includes('-----END ')) + 1);
}

function statesASecret(line: string): boolean {
  return [...line.matchAll(STATEMENT)].some(([, name = '']) => isSecretName(name));
}
