import type { ReadContext } from '@cfgstack/core';
import { fixFor } from './hints.js';
import { MAX_SEARCHES, namePart } from './leaks.js';
import { nameIn, type Use } from './scan.js';
import type { Vocabulary } from './vocabulary.js';

/** The dashes that a word processor or a wiki puts in place of `-` and `--`. */
const TYPESET_DASHES = /^[\u2010-\u2015\u2212][-\u2010-\u2015\u2212]?/;

/** Fails the load for each flag that nothing has, and says how to mend it. */
export function refuseUnknown(uses: readonly Use[], vocabulary: Vocabulary, context: ReadContext): void {
  for (const [index, { flag }] of uses.entries()) {
    const name = namePart(flag, vocabulary);
    const shown = name === flag ? flag : `${name}…`;
    const unknown = `${shown} is not a known flag; ${index < MAX_SEARCHES ? fixFor(name, vocabulary) : 'see --help'}`;
    context.fail({ code: 'unknown', key: name, message: runOn(flag, name, vocabulary) ?? unknown });
  }
}

/** Under `allowUnknown` the other flags are another parser's, so only one that all but spells ours is pointed out. */
export function adviseOnUnknown(uses: readonly Use[], vocabulary: Vocabulary, context: ReadContext): void {
  const longFlags = vocabulary.names().filter((flag) => flag.length > 2);
  const byLetters = new Map(longFlags.reverse().map((flag) => [lettersOf(flag), flag]));
  for (const { flag } of uses) {
    const name = flag.split(/\s/, 1)[0] as string;
    const meant = byLetters.get(lettersOf(flag));
    const misspelt = meant && `${flag} is left alone, as it is not a known flag; did you mean ${meant}?`;
    const message = runOn(flag, name, vocabulary) ?? misspelt;
    if (message) context.warn({ code: 'unknown', key: name, message, advisory: true });
  }
}

/** A flag that was copied from a typeset page is a positional, and would be passed over in silence. */
export function adviseOnDashes(positionals: readonly string[], { arity }: Vocabulary, context: ReadContext): void {
  for (const argument of positionals.filter((each) => TYPESET_DASHES.test(each))) {
    const word = nameIn(argument).replace(TYPESET_DASHES, '');
    const flag = [`--${word}`, `-${word}`].find((each) => arity(each));
    if (!flag) continue;
    const message = `${flag} is written with a typographic dash, so it is not read; type its dashes again`;
    context.warn({ code: 'unknown', key: flag, message, advisory: true });
  }
}

/** What is wrong with a known flag that has more text in its argument, as a list in a Dockerfile or manifest allows. */
function runOn(flag: string, name: string, { arity }: Vocabulary): string | undefined {
  if (name === flag || !arity(name)) return undefined;
  const rest = flag.slice(name.length);
  if (rest === '\r') return `${name} ends in a carriage return; save the script with LF line ends`;
  const fix = arity(name) === 'value' ? `write ${name}=VALUE, or make them two arguments` : 'make them two arguments';
  return `${name} has other text in the same argument; ${fix}`;
}

function lettersOf(flag: string): string {
  return flag.replace(/[-_.]/g, '').toLowerCase();
}
