import type { FieldInfo } from '../contracts/field-info.js';
import type { ValueProvider } from '../contracts/provider.js';
import { barePrefix, joinName } from '../text/names.js';

/** How a provider spells variables. */
export type Spelling = Pick<ValueProvider, 'prefix' | 'nesting'>;

/** A field's variables as a provider with this prefix and nesting reads them, the main one first. */
export function variablesOf(field: FieldInfo, spelling: Spelling = {}): string[] {
  const names = field.levels ?? field.env.map((name) => [name]);
  return names.map((levels) => spellVariable(field, levels, spelling));
}

export function spellVariable(field: FieldInfo, levels: readonly string[], { prefix, nesting }: Spelling): string {
  return joinName(field.unprefixed ? '' : barePrefix(prefix), levels.join(nesting || '_'));
}
