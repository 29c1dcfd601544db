import { isAnnotated, isPlainObject } from '@cfgstack/core';

export type Container = Map<string, unknown> | Record<string, unknown> | unknown[];

export const unwrapped = (value: unknown): unknown => (isAnnotated(value) ? value.value : value);

export function isContainer(value: unknown): value is Container {
  return value instanceof Map || Array.isArray(value) || (isPlainObject(value) && !isAnnotated(value));
}

export const isMap = (value: unknown): boolean => isContainer(value) && !Array.isArray(value);

export function childOf(parent: unknown, key: string): unknown {
  if (parent instanceof Map) return parent.get(key);
  return isContainer(parent) && Object.hasOwn(parent, key) ? (parent as Record<string, unknown>)[key] : undefined;
}

/** Replaces each child of a container with what `change` gives for it. */
export function changeChildren(container: Container, change: (child: unknown, key: string) => unknown): void {
  for (const [key, child] of container instanceof Map ? container : Object.entries(container)) {
    const changed = change(child, key);
    if (changed === child) continue;
    if (container instanceof Map) container.set(key, changed);
    else (container as Record<string, unknown>)[key] = changed;
  }
}
