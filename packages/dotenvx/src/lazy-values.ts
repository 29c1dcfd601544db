import type { Annotated } from '@cfgstack/core';

type Value = string | Annotated;

/** A file's values, each of which goes through `open` when it is first asked for. Its names cost nothing. */
export class LazyValues extends Map<string, Value> {
  readonly #unopened: Set<string>;
  readonly #open: (name: string, found: Value) => Value;

  constructor(found: ReadonlyMap<string, Value>, open: (name: string, found: Value) => Value) {
    super();
    for (const [name, value] of found) super.set(name, value);
    this.#unopened = new Set(found.keys());
    this.#open = open;
  }

  override get(name: string): Value | undefined {
    const found = super.get(name);
    if (found !== undefined && this.#unopened.has(name)) this.set(name, this.#open(name, found));
    return super.get(name);
  }

  override set(name: string, value: Value): this {
    this.#unopened.delete(name);
    return super.set(name, value);
  }

  // A format that wraps this one may go through all of the values, and must not meet a ciphertext.

  override entries(): MapIterator<[string, Value]> {
    this.#openAll();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries();
  }

  override values(): MapIterator<Value> {
    this.#openAll();
    return super.values();
  }

  override forEach(...parameters: Parameters<Map<string, Value>['forEach']>): void {
    this.#openAll();
    super.forEach(...parameters);
  }

  #openAll(): void {
    for (const name of this.#unopened) this.get(name);
  }
}
