import type { DocField } from '@cfgstack/core';

/** A typed value as a file would hold it: durations with their unit, and a group's members under their keys. */
function asWritten(field: DocField | undefined, value: unknown): unknown {
  if (field?.type === 'duration' && typeof value === 'number') return `${value}ms`;
  if (typeof value !== 'object' || value === null || !(field?.item || field?.fields)) return value;
  if (Array.isArray(value)) return value.map((each) => asWritten(field.item, each));
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => {
      const member = field.fields?.find(({ path }) => path === `${field.path}.${name}`);
      return [member?.keys.at(-1) ?? name, asWritten(member ?? field.item, each)];
    }),
  );
}

/** The text that a variable needs in order to give the field this default or example. */
export function valueText(field: DocField, value: unknown): string {
  const written = asWritten(field, value);
  if (typeof written === 'string') return written;
  if (field.item && !/^(json|schema)$/.test(field.item.type) && written) {
    const { separator = ',' } = field;
    // Core takes text that starts with a quote or a bracket for JSON.
    const isWord = (part: unknown): boolean =>
      typeof part !== 'object' && /^[^\s"[{](.*\S)?$/.test(`${part}`) && !`${part}`.includes(separator);
    const entries = Object.entries(written);
    const isList = Array.isArray(written);
    if (entries[0] && entries.every(([key, item]) => isWord(item) && (isList || (isWord(key) && !/[:=]/.test(key))))) {
      return entries.map(([key, item]) => (isList ? item : `${key}:${item}`)).join(separator);
    }
  }
  return JSON.stringify(written);
}
