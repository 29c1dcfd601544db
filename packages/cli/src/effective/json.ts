import { printable } from '../terminal/printable.js';
import type { Data } from './data.js';

/** In digits alone, a float this large would read back as an exact integer. */
export const needsExponent = (value: unknown): value is number =>
  Number.isInteger(value) && !Number.isSafeInteger(value);

/** JSON text, on one line unless `indent` is given. `JSON.stringify` takes neither bigints nor Maps. */
export function jsonText(data: Data, indent?: string): string {
  if (typeof data === 'string') return printable(JSON.stringify(data));
  if (typeof data !== 'object' || data === null) return needsExponent(data) ? data.toExponential() : `${data}`;
  const inner = indent === undefined ? undefined : `${indent}  `;
  const isList = Array.isArray(data);
  const parts = [...data.entries()].map(
    ([key, item]) => (isList ? '' : `${jsonText(key)}:${inner ? ' ' : ''}`) + jsonText(item, inner),
  );
  const body = inner && parts[0] ? `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}` : parts.join(',');
  return isList ? `[${body}]` : `{${body}}`;
}
