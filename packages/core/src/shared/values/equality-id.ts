import { isPlainObject } from './plain.js';

const REGISTRY = Symbol.for('cfgstack.equalityId');

type Registry = (mark: unknown) => number;

/**
 * A small number that equal values share, and that tells nothing else of them, as a hash would.
 * The values that it was asked about are remembered, so it is for comparisons in tests.
 */
export function equalityId(value: unknown): number {
  // On the global object, so that all copies of core count alike.
  const holder = globalThis as { [REGISTRY]?: Registry };
  holder[REGISTRY] ??= createRegistry();
  return idOf(value, holder[REGISTRY], []);
}

function createRegistry(): Registry {
  const ids = new Map<unknown, number>();
  return (mark) => {
    if (!ids.has(mark)) ids.set(mark, ids.size + 1);
    return ids.get(mark) as number;
  };
}

function idOf(value: unknown, register: Registry, around: readonly unknown[]): number {
  if (typeof value === 'string') return register(`"${value}`);
  if (typeof value !== 'object' || value === null) return register(value);
  if (around.includes(value)) return register(`cycle ${around.indexOf(value)}`);
  const parts = partsOf(value);
  if (!parts) return register(value);
  const inner = [...around, value];
  return register(`${value.constructor?.name}(${parts.map((part) => idOf(part, register, inner))})`);
}

/** `undefined` for an instance that shows nothing of itself, which then equals only itself. */
function partsOf(value: object): readonly unknown[] | undefined {
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof URL || value instanceof RegExp) return [String(value)];
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  const keys = [...Object.keys(value).sort(), ...Object.getOwnPropertySymbols(value)];
  if (keys.length === 0 && !isPlainObject(value)) return undefined;
  return keys.flatMap((key) => [key, Reflect.get(value, key)]);
}
