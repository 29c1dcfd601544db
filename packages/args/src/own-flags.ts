import type { ReadContext } from '@cfgstack/core';
import type { Use } from './scan.js';
import type { Vocabulary } from './vocabulary.js';

/** Many tools read every file of `--config a --config b`, but a provider is told only the last value of its flag. */
export function adviseOnRepeats(uses: readonly Use[], { ownFlags }: Vocabulary, context: ReadContext): void {
  for (const key of new Set(ownFlags)) {
    const values = new Set(uses.flatMap(({ flag, value }) => (flag === key ? (value ?? []) : [])));
    if (values.size < 2) continue;
    const message = `${key} is given more than once, and only the last is read; give it once, as --help describes`;
    context.warn({ code: 'ambiguous', key, message, advisory: true });
  }
}
