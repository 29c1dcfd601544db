import { looksLikeObject } from '@cfgstack/core';

/** Nothing tells which parts of a damaged JSON object are passwords, so none of it may be quoted. */
export function isDamagedObject(text: string): boolean {
  if (!looksLikeObject(text)) return false;
  try {
    JSON.parse(text);
    return false;
  } catch {
    return true;
  }
}
