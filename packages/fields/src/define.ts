import { type FieldFactory, field, refuse, SchemaError } from '@cfgstack/core';

/** What makes one field of a type. */
interface Reader<Value> {
  parse(text: string): Value;
  /** Text that `parse` reads back as the value. `undefined` if there is none. */
  format?(value: Value): string | undefined;
  /** A doubt about text that `parse` has read. */
  advise?(text: string): string | undefined;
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

type Options = Record<string, unknown>;

/** Core lets every custom field have these. */
const CUSTOM_OPTIONS = [
  'allowEmpty',
  'minLength',
  'maxLength',
  'pattern',
  'trim',
  'min',
  'max',
  'parse',
  'format',
  'advise',
];

/** Core neither checks a custom field's typed values nor knows how to show them, so they go to it as text. */
const VALUE_OPTIONS = ['default', 'example', 'min', 'max'];

/** Checks an option that has few values, for callers without types. */
export function checkChoice(option: string, given: unknown, choices: readonly unknown[]): void {
  if (given === undefined || choices.includes(given)) return;
  throw new SchemaError(`${option} must be ${choices.join(' or ')}`);
}

/** A field factory on `field.custom`. */
export function defineType<Value, Extra = unknown>(
  type: string,
  readerOf: (options: Extra) => Reader<Value>,
  traits: Traits<Extra> = {},
): NoInfer<FieldFactory<Value, Extra>> {
  const factory = (given: Options = {}): unknown => {
    const reader = readerOf(given as Extra);
    const { parse, format, advise, check } = reader;
    const options: Options = { parse, ...(format && { format }), ...(advise && { advise }) };
    if (!traits.keepsSpaces) options.trim = true;
    for (const [name, value] of optionsForCore(type, given, traits)) {
      options[name] = VALUE_OPTIONS.includes(name) ? asText(type, reader, name, given) : value;
    }
    checkLimits(type, reader, options);
    const validate = given.validate as Reader<Value>['check'];
    if (check) {
      options.validate = (value: Value) => {
        const fault = check(value);
        return fault === undefined ? validate?.(value) : refuse(fault);
      };
    }
    return field.custom(type, options);
  };
  return factory as FieldFactory<Value, Extra>;
}

function optionsForCore<Extra>(
  type: string,
  given: Options,
  { own = [], takes = [] }: Traits<Extra>,
): [string, unknown][] {
  const entries = Object.entries(given).filter(
    ([name, value]) => value !== undefined && !own.includes(name as keyof Extra),
  );
  const misfit = entries.find(([name]) => CUSTOM_OPTIONS.includes(name) && !takes.includes(name as keyof Extra));
  if (misfit) throw new SchemaError(`${misfit[0]} is not an option of ${type}`);
  return entries;
}

function asText<Value>(type: string, { format }: Reader<Value>, option: string, given: Options): string | null {
  const value = given[option];
  const takesNull = Boolean(given.nullable) && (option === 'default' || option === 'example');
  if (typeof value === 'string' || (value === null && takesNull)) return value;
  if (typeof value === 'function' && option === 'default') {
    throw new SchemaError(`the default of a ${type} field is a function; move it to the defaults option of its group`);
  }
  const text = value === null ? undefined : format?.(value as Value);
  if (text !== undefined) return text;
  throw new SchemaError(`the ${option} of a ${type} field is not a value that it could read; give it as text`);
}

function checkLimits<Value>(type: string, { parse }: Reader<Value>, options: Options): void {
  for (const name of ['min', 'max'].filter((limit) => limit in options)) {
    try {
      parse(options[name] as string);
    } catch (error) {
      throw new SchemaError(`the ${name} of a ${type} field ${(error as Error).message}`);
    }
  }
}
