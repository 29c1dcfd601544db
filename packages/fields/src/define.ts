import { type FieldFactory, field, SchemaError } from '@cfgstack/core';

/** What makes one field of a type. */
interface Reader<Value> {
  parse(text: string): Value;
  /** Text that `parse` reads back as the value. `undefined` if there is none. */
  format?(value: Value): string | undefined;
  /** A check of the surroundings, which must wait until the value is in use. */
  check?(value: Value): string | undefined;
}

interface Traits<Extra> {
  /** Options that only the reader knows. */
  readonly own?: readonly (keyof Extra)[];
  /** Those of `CUSTOM_OPTIONS` that fit the type. */
  readonly takes?: readonly (keyof Extra)[];
  readonly keepsSpaces?: boolean;
}

/** Core lets every custom field have these. */
const CUSTOM_OPTIONS = ['allowEmpty', 'minLength', 'maxLength', 'pattern', 'trim', 'min', 'max', 'parse'];

/** Core neither checks a custom field's typed values nor knows how to show them, so they go to it as text. */
const VALUE_OPTIONS = ['default', 'example', 'min', 'max'];

/** Refuses a value. Core puts its quoted text first, and cuts a fix that starts with "; write" if that is secret. */
export function refuse(message: string): never {
  throw new Error(message);
}

/** Checks an option that has few values, for callers without types. */
export function checkChoice(option: string, given: unknown, choices: readonly unknown[]): void {
  if (given === undefined || choices.includes(given)) return;
  throw new SchemaError(`${option} must be ${choices.join(' or ')}`);
}

/** A field factory on `field.custom`. */
export function defineType<Value, Extra = unknown>(
  type: string,
  readerOf: (options: Extra) => Reader<Value>,
  { own = [], takes = [], keepsSpaces }: Traits<Extra> = {},
): NoInfer<FieldFactory<Value, Extra>> {
  const factory = (given: Record<string, unknown> = {}): unknown => {
    const { parse, format, check } = readerOf(given as Extra);
    const options: Record<string, unknown> = keepsSpaces ? { parse } : { parse, trim: true };
    for (const [name, value] of Object.entries(given)) {
      if (value === undefined || own.includes(name as keyof Extra)) continue;
      if (CUSTOM_OPTIONS.includes(name) && !takes.includes(name as keyof Extra)) {
        throw new SchemaError(`${name} is not an option of ${type}`);
      }
      options[name] = VALUE_OPTIONS.includes(name) && typeof value !== 'string' ? format?.(value as Value) : value;
      if (options[name] === undefined) {
        throw new SchemaError(`the ${name} of a ${type} field is not a value that it could read; give it as text`);
      }
    }
    for (const name of ['min', 'max'].filter((limit) => limit in options)) {
      try {
        parse(options[name] as string);
      } catch (error) {
        throw new SchemaError(`the ${name} of a ${type} field ${(error as Error).message}`);
      }
    }
    const validate = given.validate as Reader<Value>['check'];
    if (check) options.validate = (value: Value) => check(value) ?? validate?.(value);
    return field.custom(type, options);
  };
  return factory as FieldFactory<Value, Extra>;
}
