import type { ReadContext } from '../../shared/contracts/provider.js';

/** What an option may be. `null` counts as not given, as `undefined` does. */
export type OptionType = 'boolean' | 'string' | 'number' | 'list' | 'object' | 'function';

const NOUNS: Readonly<Record<string, string>> = {
  boolean: 'true or false',
  string: 'text',
  list: 'a list',
  object: 'an object',
};

/** For a provider's `read`: gives an advisory for each of the caller's options that has none of its `types`. */
export function warnOfMistypedOptions(
  context: Pick<ReadContext, 'warn'>,
  options: object | undefined,
  types: Readonly<Record<string, readonly OptionType[]>>,
): void {
  for (const [name, wanted] of Object.entries(types)) {
    const value = (options as Record<string, unknown> | undefined)?.[name];
    const type = Array.isArray(value) ? 'list' : typeof value;
    if (value === undefined || value === null || wanted.includes(type as OptionType)) continue;
    // The value is not quoted, as an option may hold a key.
    const found = type === 'boolean' ? `${value}` : nounOf(type);
    const message = `the ${name} option must be ${wanted.map(nounOf).join(', or ')}, not ${found}; correct it`;
    context.warn({ code: 'invalid', advisory: true, message });
  }
}

const nounOf = (type: string): string => NOUNS[type] ?? `a ${type}`;
