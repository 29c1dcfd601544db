import type { Address } from '../shared/contracts/issue.js';
import type { Annotation } from '../shared/contracts/source.js';
import { looksLikeObject } from '../shared/parse/json.js';
import { isGivenText } from '../shared/schema/checks.js';
import { spellVariable } from '../shared/schema/variables.js';
import { annotationOf, bareValue } from '../shared/values/annotate.js';
import { isMapLike, scalarText } from '../shared/values/plain.js';
import type { Group, Leaf, Plan } from './compile.js';
import { attempt, type Origin } from './read.js';

/** What stands for a field in a source or, with no origin, in its default. */
export interface Found extends Pick<Annotation, 'text' | 'problem'> {
  readonly value: unknown;
  readonly origin?: Origin;
  /** The variable, with its prefix. */
  readonly name?: string;
}

/** `given` may have an annotation, with the text as it was written or the source's problem with it. */
export function foundOf(given: unknown, origin?: Origin, name?: string): Found {
  const value = bareValue(given);
  const annotation = annotationOf(given);
  return { value, origin, name, text: annotation?.text ?? scalarText(value), problem: annotation?.problem };
}

export function isSet(leaf: Leaf, { value }: Found): boolean {
  return typeof value === 'string' ? isGivenText(leaf, value) : value !== undefined && value !== null;
}

/** The priority order: the first source that has a value under one of the field's names wins. */
export function lookUp(leaf: Leaf, origins: readonly Origin[]): Found | undefined {
  for (const origin of origins) {
    for (const name of leaf.env) {
      const found = ask(origin, spellVariable(leaf, [name], origin.provider));
      if (isSet(leaf, found)) return found;
    }
  }
  return undefined;
}

// The full manager reads two more kinds of variable. To pass over one would give another value than it does.

/** `DB={"host":"a"}` for a group. */
export function objectVariables(group: Group, origins: readonly Origin[], plan: Plan): Found[] {
  if (group.stem.length === 0 || group.options.prefix === '') return [];
  return origins
    .map((origin) => ask(origin, spellVariable(group, group.stem, origin.provider)))
    .filter((found) => (isMapLike(found.value) || looksLikeObject(found.text ?? '')) && !isDeclared(found, plan));
}

/** `HOSTS_0` for a list. A source that cannot list its names is asked about each of `count` items and the next. */
export function indexVariables(list: Leaf, count: number, origins: readonly Origin[], plan: Plan): Found[] {
  return origins.flatMap((origin) =>
    list.levels.flatMap((levels) => {
      const start = `${spellVariable(list, levels, origin.provider)}_`;
      const names = attempt(origin, () => [...(origin.source.keys?.() ?? [])]) ?? [];
      const indexes = [...Array(count + 1).keys(), ...names.map((name) => name.slice(start.length))];
      return [...new Set(indexes.filter((index) => index !== '' && Number(index) >= 0).map(String))]
        .map((index) => ask(origin, start + index))
        .filter((found) => isSet(list.item as Leaf, found) && !isDeclared(found, plan));
    }),
  );
}

function isDeclared({ origin, name }: Found, { leaves }: Plan): boolean {
  return leaves.some((leaf) =>
    leaf.levels.some((levels) => spellVariable(leaf, levels, origin?.provider ?? {}) === name),
  );
}

function ask(origin: Origin, name: string): Found {
  return foundOf(
    attempt(origin, () => origin.source.get(name)),
    origin,
    name,
  );
}

export function addressOf({ origin, name = '' }: Found): Address {
  if (!origin) return { provider: 'default' };
  const { provider, source } = origin;
  return { provider: provider.name, key: name, file: source.file, ...source.locate?.(name) };
}
