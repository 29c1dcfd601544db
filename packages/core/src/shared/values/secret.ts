import { brand } from './brand.js';
import { equalityId } from './equality-id.js';

export const REDACTED = '[redacted]';

/** A value that logs cannot show: its JSON, inspect and string forms are `[redacted]`. */
export interface Secret<Value> {
  /** The value itself. */
  reveal(): Value;
  toString(): string;
  toJSON(): string;
}

const EQUALITY = Symbol.for('cfgstack.Secret.id');
const BY_VALUE: PropertyDescriptor = {
  enumerable: true,
  get(this: Secret<unknown>) {
    return equalityId(this.reveal());
  },
};

// Typed by the interface, since a class with a private member would differ between two copies of core.
export const Secret: new <Value>(value: Value) => Secret<Value> = class Secret<Value> {
  readonly #value: Value;

  constructor(value: Value) {
    this.#value = value;
    // Test runners compare enumerable properties, and would otherwise find any two secrets equal.
    Object.defineProperty(this, EQUALITY, BY_VALUE);
  }

  reveal(): Value {
    return this.#value;
  }

  toString(): string {
    return REDACTED;
  }

  toJSON(): string {
    return REDACTED;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return REDACTED;
  }
};
brand(Secret, 'Secret');
