import { type Field, type Infer, isPlainObject, type Public, SchemaError } from '@cfgstack/core';

/** `undefined` is how a field is unset, so no word can stand for it. */
type Words = Readonly<Record<string, NonNullable<unknown> | null>>;

type InputOf<Wrapped extends Field> = NonNullable<Wrapped['~types']>['input'];

/** What a default or example may be: one for the wrapped field, a word, or a word's value. */
type Input<Wrapped extends Field, Given> = InputOf<Wrapped> | `${Exclude<keyof Given, symbol>}` | Given[keyof Given];

type OrWords<Wrapped extends Field, Given> = Field<Infer<Wrapped> | Given[keyof Given], Input<Wrapped, Given>> &
  ('~public' extends keyof Wrapped ? Public : unknown);

type Samples<Value> = { readonly default?: Value; readonly example?: Value };

/**
 * A single value, or one of some words in any letter case: `orWords(field.int(), { unlimited: Infinity })`.
 * A word gives its value as it is, so the field's constraints, `validate`, `transform` and `secret` are for the rest.
 * `samples` takes a default or an example that the field's own type has no room for.
 */
export function orWords<Wrapped extends Field, const Given extends Words>(
  field: Wrapped,
  words: Given,
  samples: Samples<Input<Wrapped, Given>> = {},
): OrWords<Wrapped, Given> {
  checkField(field);
  if (!isPlainObject(words) || Object.keys(words).length === 0) {
    throw new SchemaError('orWords needs words with their values, as in { unlimited: Infinity }');
  }
  const entries = [...Object.entries(field.options.words ?? {}), ...Object.entries(words)];
  checkWords(entries, field);
  const stray = Object.keys(samples).find((name) => name !== 'default' && name !== 'example');
  if (stray) throw new SchemaError(`${stray} is not an option of orWords; give it to the field`);

  const wordFor = (given: unknown): string | undefined => entries.find(([, value]) => value === given)?.[0];
  const options: Record<string, unknown> = { ...field.options, ...samples, words: Object.fromEntries(entries) };
  // Docs hold JSON, which has no Infinity, and show what an operator would write. Text is always parsed.
  for (const name of ['default', 'example']) {
    const isText = typeof options[name] === 'string' && !(name in samples);
    const word = isText ? undefined : wordFor(options[name]);
    if (word !== undefined) options[name] = word;
  }
  const { format } = field.options;
  if (format) options.format = (value: unknown) => wordFor(value) ?? format(value);
  return { ...field, options } as Field as OrWords<Wrapped, Given>;
}

function checkField(field: Field): void {
  const factory = field?.['~field'];
  if (!factory) throw new SchemaError('orWords takes a field first, as in orWords(field.int(), { off: false })');
  if (field.item) {
    throw new SchemaError(`orWords takes a single value, not a ${field.type}; wrap its item, or make it nullable`);
  }
  if (field.fields || factory === 'json' || factory === 'schema') {
    throw new SchemaError(`orWords takes a single value, not a ${field.type}; make it nullable, or use a transform`);
  }
}

function checkWords(entries: readonly [string, unknown][], { values = [] }: Field): void {
  const taken = new Set(values.map((choice) => `${choice}`.toLowerCase()));
  for (const [word, value] of entries) {
    const fault = faultOf(word, value, taken);
    if (fault) throw new SchemaError(`the word ${JSON.stringify(word)} of orWords ${fault}`);
    taken.add(word.toLowerCase());
  }
}

function faultOf(word: string, value: unknown, taken: ReadonlySet<string>): string | undefined {
  if (word === '' || word !== word.trim()) return 'is empty or has spaces around it, so no text would match; change it';
  if (word.toLowerCase() === 'null') return "would miss a file's null; give the field nullable: true";
  if (taken.has(word.toLowerCase())) return 'is a word or a choice already, in some letter case; remove one';
  return value === undefined ? 'stands for undefined, which means unset; use null or false' : undefined;
}
