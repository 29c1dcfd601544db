import type { FieldInfo } from '@cfgstack/core';
import { joinName, prefixOf } from './secret-file.js';

/** Inside an item: the name that core shows for it, and every name that it has through its collection's. */
interface Item {
  readonly shown: string;
  readonly names: readonly string[];
}

/** Every flat name that the fields answer to. `<N>` and `<KEY>` stand for any index and key. */
export function fieldNames(fields: readonly FieldInfo[], prefix?: string, within?: Item): string[] {
  return fields.flatMap((field) => {
    if (field.fields) return fieldNames(field.fields, prefix, within);
    const current = field.env.map((name) => (within ? name.slice(within.shown.length + 1) : name));
    const own = [current, field.options.deprecatedEnv ?? []].flat();
    const names = (within?.names ?? [prefixOf(field, prefix)]).flatMap((head) =>
      own.map((tail) => joinName(head, tail)),
    );
    if (!field.item) return names;
    const slot = field.type === 'list' ? '_<N>' : '_<KEY>';
    const item = { shown: field.env[0] + slot, names: names.map((name) => name + slot) };
    return [...names, ...fieldNames([field.item], prefix, item)];
  });
}

/** Tells whether a variable has one of these names. */
export function matcherOf(names: readonly string[]): (variable: string) => boolean {
  const patterns = names.map((name) =>
    name
      .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
      .replaceAll('<N>', '(?:\\d+|<N>)')
      .replaceAll('<KEY>', '.+'),
  );
  const pattern = new RegExp(`^(?:${patterns.join('|')})$`);
  return (variable) => variable !== '' && pattern.test(variable);
}
