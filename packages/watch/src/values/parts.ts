import type { Trace } from '@cfgstack/core';
import { sameValue } from './same-value.js';

export type Parts = ReadonlyMap<string, Trace | undefined>;

/** A group or collection that has a value. */
export type Whole = Trace & { readonly parts: Parts };

export function isWhole(trace: Trace | undefined): trace is Whole {
  return trace?.parts !== undefined;
}

export function pathBelow(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

export function keysOfBoth(first: Whole, second: Whole): string[] {
  return [...new Set([...first.parts.keys(), ...second.parts.keys()])];
}

/** Only a map has an order that its keys do not give. */
export function sameKeys({ field, parts }: Whole, other: Whole): boolean {
  if (field.type === 'map') return sameValue([...parts.keys()], [...other.parts.keys()]);
  return parts.size === other.parts.size && [...parts.keys()].every((key) => other.parts.has(key));
}

/** A collection of single values is one setting, and the keys of a secret collection are part of the secret. */
export function namesItsParts({ field: { item, secret } }: Trace): boolean {
  if (!item) return true;
  return !secret && (item.fields !== undefined || item.item !== undefined);
}
