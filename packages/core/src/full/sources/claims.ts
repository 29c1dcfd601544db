import type { NameStyle } from './name-style.js';

/** The variables that a field or a provider has a use for during one load. */
export class Claims {
  /** None of these is reported as unknown. */
  readonly used = new Set<string>();
  /** A provider has these to itself, so they do not become the keys of a record either. */
  readonly exclusive = new Set<string>();

  add(name: string, isExclusive = false): void {
    this.used.add(name);
    if (isExclusive) this.exclusive.add(name);
  }
}

/** Tells whether a name is among these, as one source compares names. */
export function matcherOf(names: ReadonlySet<string>, { idOf }: NameStyle): (name: string) => boolean {
  let ids: Set<string> | undefined;
  return (name) => {
    if (names.has(name)) return true;
    ids ??= new Set(Array.from(names, idOf));
    return ids.has(idOf(name));
  };
}
