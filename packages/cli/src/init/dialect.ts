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

/** What a file holds. Only a .env file has an `outline`. */
interface Content {
  readonly samples: Samples;
  readonly outline?: readonly Variable[];
}

/** One dialect for a template and the real file: an option that either needs, unless it would damage the other. */
export function dialectOfBoth(template: Content, real: Content): Dialect {
  const escapes = needsEscapes([...(template.outline ?? []), ...(real.outline ?? [])]);
  return { escapes, expand: expansionFor([template, real]) };
}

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

/** The `expand` option, if the files have references. `${hash}` in a template and `pa$word` are none. */
export function expansionFor(files: readonly Content[]): Dialect['expand'] {
  const isFlat = files.some(({ outline }) => outline);
  const set = new Set(files.flatMap((file) => [...variablesSetIn(file).keys()]));
  const texts = files.flatMap(expandableTextsOf);

  const hasBraced = texts.some((text) =>
    [...text.matchAll(BRACED)].some(([, env, name = '']) => env || set.has(name) || IN_CAPITALS.test(name)),
  );
  const isBareReference = (name: string, text: string): boolean =>
    // In other formats, `$HOME` inside a value is mostly part of a command for a shell.
    isFlat ? set.has(name) || SURELY_A_VARIABLE.test(name) : text === `$${name}` && IN_CAPITALS.test(name);
  const bareOnes = texts.flatMap((text) =>
    [...text.matchAll(BARE)].map(([, name = '']) => isBareReference(name, text)),
  );
  const bare = bareOnes.length > 0 && bareOnes.every(Boolean);
  return hasBraced || bare ? { bare } : undefined;
}

function variablesSetIn({ outline }: Content): Map<string, Variable> {
  return new Map(outline?.filter((each) => !each.isCommentedOut).map((each) => [each.name, each]));
}

function expandableTextsOf(file: Content): string[] {
  const set = variablesSetIn(file);
  return [...scalarsOf(file.samples)].flatMap(([{ text, template = text }, [name = '']]) => {
    const variable = set.get(name);
    if (variable?.quote === "'") return [];
    return variable?.quote === '"' ? variable.written.replace(/\\./gs, '') : template;
  });
}
