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
