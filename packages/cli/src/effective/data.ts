import type { Field } from '@cfgstack/core';
import { asField, type Resolved } from './shape.js';

/** What a file holds. Maps keep their order, and take any key. */
export type Data = null | string | number | bigint | boolean | readonly Data[] | ReadonlyMap<string, Data>;

/** Notes that a field is not written, and why. */
export type LeaveOut = (node: Resolved, reason: string) => undefined;

export const SECRET = 'secret';
export const UNWRITABLE = 'this format cannot hold its value';

/** Free-form data, or `undefined` if some part of it would not read back. */
export function freeForm(value: unknown, finiteOnly: boolean): Data | undefined {
  if (typeof value === 'number') return finiteOnly && !Number.isFinite(value) ? undefined : value;
  if (value === null || ['string', 'bigint', 'boolean'].includes(typeof value)) return value as Data;
  if (!Array.isArray(value) && Object.prototype.toString.call(value) !== '[object Object]') return undefined;
  const entries = Object.entries(value as object).map(([key, item]) => [key, freeForm(item, finiteOnly)] as const);
  if (entries.some(([, item]) => item === undefined)) return undefined;
  return (Array.isArray(value) ? entries.map(([, item]) => item) : new Map(entries)) as Data;
}

export const isFreeForm = ({ type, schema, options }: Field): boolean =>
  !!schema || (type === 'json' && !options.parse);

/** The text as written. It goes without quotes only where every reader would give the same text back. */
function scalarOf({ field: { type }, row }: Resolved): Data {
  const text = row?.value as string;
  if (type === 'duration' && row?.provider === 'default' && Number(text)) return `${text}ms`;
  if (type === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  if (!/^(int|bigint|port|number)$/.test(type)) return text;
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER && `${Number(text)}` === text ? Number(text) : text;
}

const isAllText = (value: unknown): boolean =>
  typeof value === 'string' || (Array.isArray(value) && value.every(isAllText));

const holdsCustom = (own: Field): boolean =>
  own['~field'] === 'custom' ||
  [own.item ?? [], Object.values(own.fields ?? {})].flat().some((inner) => holdsCustom(asField(inner)));

/** Why a field must not be written in any format, if it must not. */
export function objectionTo({ field, row, hidden }: Resolved): string | undefined {
  if (hidden || (!field.item && row?.value?.includes('[redacted]'))) return SECRET;
  const isTyped = row?.provider === 'default' && holdsCustom(field) && !isAllText(field.options.default);
  return isTyped ? 'its default is not text, and applies again' : undefined;
}

/** What a file must hold to give a field its value again, or `undefined` for nothing. */
export function dataOf(node: Resolved, leaveOut: LeaveOut, finiteOnly: boolean): Data | undefined {
  const { field, value, children } = node;
  if (value === undefined) return undefined;
  const objection = objectionTo(node);
  if (objection) return leaveOut(node, objection);

  if (isFreeForm(field)) {
    // In a file, null and empty text leave a field unset.
    return (value === '' ? undefined : freeForm(value, finiteOnly)) ?? leaveOut(node, UNWRITABLE);
  }
  if (!field.fields && !field.item) return scalarOf(node);

  const parts = children.map((child) => [child, dataOf(child, leaveOut, finiteOnly)] as const);
  if (field.type === 'list') {
    // Without one of its items, a list would give the others new indexes.
    const isWhole = parts.every(([child, data]) => data !== undefined || child.value === undefined);
    return isWhole ? parts.map(([, data]) => data ?? null) : leaveOut(node, 'one of its items is left out');
  }
  return new Map(parts.flatMap(([child, data]) => (data === undefined ? [] : [[child.key, data] as const])));
}
