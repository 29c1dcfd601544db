import type { ValueProvider } from '../contracts/provider.js';
import type { Described } from '../schema/field-info.js';
import { type Spelling, spellVariable } from '../schema/variables.js';
import { escapeRegExp, foldKey } from '../text/names.js';

/** Makes the function that tells which field a variable sets, under any of these providers and in any letter case. */
export function fieldFinder<Leaf extends Described>(
  leaves: readonly Leaf[],
  namesOf: (leaf: Leaf) => Described['levels'],
  providers: readonly ValueProvider[],
): (variable: string) => Leaf | undefined {
  const spellings: Spelling[] = [{}, ...providers.filter(({ prefix, nesting }) => prefix || nesting)];
  const idOf = providers.some(({ nesting }) => nesting) ? foldKey : (name: string) => name.toLowerCase();
  const fixed = new Map<string, Leaf>();
  const patterns: { pattern: RegExp; leaf: Leaf }[] = [];

  // Where a name fits several fields, a secret one counts, so that its text stays hidden.
  for (const leaf of [...leaves.filter(({ secret }) => secret), ...leaves.filter(({ secret }) => !secret)]) {
    for (const levels of namesOf(leaf)) {
      for (const spelling of spellings) {
        const id = idOf(spellVariable(leaf, levels, spelling));
        if (leaf.isInItem) patterns.push({ pattern: patternOfName(id), leaf });
        else if (!fixed.has(id)) fixed.set(id, leaf);
      }
    }
  }
  return (variable) => {
    const id = idOf(variable);
    return fixed.get(id) ?? patterns.find(({ pattern }) => pattern.test(id))?.leaf;
  };
}

/** For a name in lower case, in which `<n>` and `<key>` stand for any index and key. */
export function patternOfName(id: string): RegExp {
  return new RegExp(`^${escapeRegExp(id).replaceAll('<n>', '\\d+').replaceAll('<key>', '.+')}$`);
}
