import { isDeepStrictEqual } from 'node:util';
import { type FieldInfo, looksLikeJson } from '@cfgstack/core';

/** Signs of items on lines of their own, in quotes, or as Go prints them. */
const OTHER_NOTATION = /[\n"']|map\[/;

/**
 * The value of a list or record whose flag was given with these texts. Each is split as it would be alone, unless the
 * items are structures, which take one each.
 */
export function collect(field: FieldInfo, texts: readonly string[]): unknown {
  const [first = ''] = texts;
  if (texts.length === 1 && !isOneItem(field, first)) return first;

  const parts: unknown[] = [];
  for (const text of texts) {
    const part = split(field, text);
    // Core splits it again, and reports what is wrong with it.
    if (part === undefined) return text;
    parts.push(part);
  }
  const whole =
    field.type === 'list' ? parts.flat() : new Map(parts.flatMap((part) => [...(part as Map<string, unknown>)]));
  // Core points out another notation only in text that it splits itself.
  const joined = texts.join(field.options.separator ?? ',');
  const isDoubtful = OTHER_NOTATION.test(joined) && !looksLikeJson(joined.trim());
  return isDoubtful && isDeepStrictEqual(split(field, joined), whole) ? joined : whole;
}

function split(field: FieldInfo, text: string): unknown {
  const isList = field.type === 'list';
  if (isList && field.item?.item) return [text];
  try {
    const part = field.parse?.(isOneItem(field, text) ? `[${text}]` : text.trim());
    return Array.isArray(part) === isList ? part : undefined;
  } catch {
    return undefined;
  }
}

function isOneItem({ type, item }: FieldInfo, text: string): boolean {
  const hasStructures = Boolean(item?.fields ?? item?.item) || item?.type === 'json' || item?.type === 'schema';
  return type === 'list' && hasStructures && text.trimStart().startsWith('{');
}
