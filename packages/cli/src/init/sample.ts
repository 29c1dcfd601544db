/** A single value: its text, and the type that its format gave it. A .env file gives none. */
export interface Scalar {
  readonly text: string;
  readonly typed?: 'string' | 'number' | 'boolean';
  /** It is a number in a format that puts all text in quotes, so its author cannot have meant text. */
  readonly isSurelyNumber?: boolean;
  /** It has references, and this is how it is written. `text` has them filled in, where the file itself can. */
  readonly template?: string;
}

/** A part of the file. `undefined` is a key without a value. */
export type Sample = Scalar | Sample[] | Samples | undefined;

export type Samples = Map<string, Sample>;

/** The line of the file on which the last of these keys stands. */
export type LineOf = (keys: readonly string[]) => number | undefined;

export const isScalar = (sample: Sample): sample is Scalar => sample !== undefined && 'text' in sample;

/** Every single value, with the keys that lead to it. */
export function* scalarsOf(sample: Sample, keys: readonly string[] = []): Generator<[Scalar, readonly string[]]> {
  if (isScalar(sample)) yield [sample, keys];
  else for (const [key, item] of sample?.entries() ?? []) yield* scalarsOf(item, [...keys, `${key}`]);
}
