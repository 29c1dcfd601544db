import type { Variable } from './outline.js';
import { type Samples, scalarsOf } from './sample.js';

/** The options with which a provider reads a file as its author meant it. */
export interface Dialect {
  readonly escapes?: boolean;
  readonly expand?: { readonly bare: boolean };
}

/** Gives the name in `${NAME}` or `${NAME:-fallback}`, and whether `env:` stands before it. */
const BRACED = /(?<!\$)\$\{(env:)?([A-Za-z_][\w.]*)[-:?+}]/g;
const BARE = /\$([A-Za-z_]\w*)/g;
const IN_CAPITALS = /^[A-Z][A-Z\d_]*$/;
/** Outside braces, a lone word in capitals is as likely a part of a password, unless every shell has it. */
const SURELY_A_VARIABLE = /^(HOME|PWD|PATH|USER|HOSTNAME|TMPDIR|PORT|[A-Z][A-Z\d]+(_[A-Z\d]+)+)$/;

/** A .env file needs `escapes` if it has `\"`, `\\` or `\$` in double quotes, and no value that they would damage. */
export function needsEscapes(outline: readonly Variable[]): boolean {
  const pairsOfValues = outline
    .filter(({ quote, isCommentedOut }) => quote === '"' && !isCommentedOut)
    .map(({ written }): string[] => written.match(/\\./gs) ?? []);
  const isEscape = (pair: string): boolean => /["\\$]$/.test(pair);
  // As in "\\server\share" and "C:\Users\tom": its other backslashes show that this author escapes nothing.
  const isDamaged = (pairs: readonly string[]): boolean =>
    pairs.some((pair) => !/["\\$nrt]$/.test(pair)) && pairs.some((pair) => /[\\t]$/.test(pair));
  return pairsOfValues.flat().some(isEscape) && !pairsOfValues.some(isDamaged);
}

/** The `expand` option, if the file has references. `${hash}` in a template and `pa$word` are none. */
export function expansionFor(samples: Samples, outline: readonly Variable[] | undefined): Dialect['expand'] {
  const set = new Map(outline?.filter((each) => !each.isCommentedOut).map((each) => [each.name, each]));
  const texts = [...scalarsOf(samples)].flatMap(([{ text }, [name = '']]) => {
    const variable = set.get(name);
    if (variable?.quote === "'") return [];
    return variable?.quote === '"' ? variable.written.replace(/\\./gs, '') : text;
  });

  const hasBraced = texts.some((text) =>
    [...text.matchAll(BRACED)].some(([, env, name = '']) => env || set.has(name) || IN_CAPITALS.test(name)),
  );
  const isBareReference = (name: string, text: string): boolean =>
    // In other formats, `$HOME` inside a value is mostly part of a command for a shell.
    outline ? set.has(name) || SURELY_A_VARIABLE.test(name) : text === `$${name}` && IN_CAPITALS.test(name);
  const bareOnes = texts.flatMap((text) =>
    [...text.matchAll(BARE)].map(([, name = '']) => isBareReference(name, text)),
  );
  const bare = bareOnes.length > 0 && bareOnes.every(Boolean);
  return hasBraced || bare ? { bare } : undefined;
}
