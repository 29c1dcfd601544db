import type { Source } from '../contracts/source.js';
import { refuse } from '../values/refusal.js';

/** How often a provider is read in one load, at most. */
export const MAX_ROUNDS = 10;

export const KEPT_CHANGING = 'kept changing while it was read; try again';

/** The sources in what a provider's `read` gave, checked for authors without types. The first wins. */
export function sourcesIn(answer: unknown): readonly Source[] {
  const sources: readonly Source[] = Array.isArray(answer) ? answer : [answer];
  const isSource = (source: Source): boolean =>
    Object(source) === source && ('tree' in source || typeof source.get === 'function');
  return sources.every(isSource) ? sources : refuse('gave no source; its read must return { tree } or { get }');
}
