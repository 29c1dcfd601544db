/** Settings for a provider's store to hold, in three forms. Use the one that suits the store. */
export interface Sample {
  /** As nested JSON data, with no null: `{ db: { maxConns: 5 } }`. */
  readonly tree: Record<string, unknown>;
  /** As variables, without a prefix: `{ DB_MAX_CONNS: '5' }`. */
  readonly variables: Record<string, string>;
  /** As one entry a value, with indexes as text: `{ keys: ['db', 'maxConns'], text: '5' }`. */
  readonly entries: readonly { readonly keys: readonly string[]; readonly text: string }[];
  /** An empty folder for this check, which is removed after it. `update` gets the same one as `create`. */
  readonly directory: string;
}

const entriesOf = (value: unknown, keys: readonly string[]): Sample['entries'] =>
  typeof value === 'object'
    ? Object.entries(value as object).flatMap(([key, inner]) => entriesOf(inner, [...keys, key]))
    : [{ keys, text: String(value) }];

export function sampleOf(tree: Sample['tree'], directory: string): Sample {
  const entries = entriesOf(tree, []);
  const nameOf = (keys: readonly string[]): string =>
    keys
      .join('_')
      .replace(/(?=[A-Z])/g, '_')
      .toUpperCase();
  const variables = Object.fromEntries(entries.map(({ keys, text }) => [nameOf(keys), text]));
  return { tree: structuredClone(tree), variables, entries, directory };
}
