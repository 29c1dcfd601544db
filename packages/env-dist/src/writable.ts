import { createManager, type DocField, doubtAboutUrl, field, type Schema } from '@cfgstack/core';
import { quote } from './quote.js';
import { valueText } from './value-text.js';

/**
 * A default or example as a variable's value, or `undefined` if a copy of the file would not read it back in silence.
 * The variable is then left empty, which still gives the default.
 */
export function writable(described: DocField, value: unknown, variables: readonly string[]): string | undefined {
  const text = valueText(described, value);
  const hasLostPassword = value === described.default && text.includes('[redacted]');
  if (hasLostPassword || wouldBeNull(described, value)) return undefined;
  return value !== null && !described.verbatim && isDoubted(described, text) ? undefined : quote(text, variables);
}

/** A variable has no way to tell the word from the value. */
function wouldBeNull({ nullable, item }: DocField, value: unknown): boolean {
  if (typeof value === 'string') return Boolean(nullable) && value === 'null';
  return item !== undefined && Object.values(value ?? {}).some((each) => wouldBeNull(item, each));
}

/** Core has no doubts about a default in the schema, but may about the same text in a variable: `undefined`, say. */
function isDoubted(described: DocField, text: string): boolean {
  const { warnings } = createManager()
    .addValueProviders({ name: 'copy', read: () => new Map([['VALUE', text]]) })
    .explain({ value: likeness(described) });
  return warnings.some(({ advisory }) => advisory);
}

/** A field about whose text core has the same doubts. */
function likeness({ type, item, fields, separator, nullable }: DocField): Schema {
  if (fields || type === 'json' || type === 'schema') return field.json();
  if (item)
    return type === 'list' ? field.list(likeness(item), { separator }) : field.record(likeness(item), { separator });
  if (type === 'uri') return field.custom(type, { parse: String, advise: doubtAboutUrl, nullable });
  return type === 'url' || type === 'number' ? field[type]({ nullable }) : field.string({ nullable });
}
