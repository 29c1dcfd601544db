import { sameData } from '../same-data.js';
import { mark } from './marks.js';
import type { JsonSchema } from './types.js';

/**
 * Compares two descriptions of one schema, and changes the first.
 * A default such as `() => randomUUID()` is not one value, so docs and `explain` must not show it as one.
 */
export function dropChangingDefaults(first: unknown, second: unknown, holdsNames = false): void {
  if (typeof first !== 'object' || !first || typeof second !== 'object' || !second) return;
  const [one, other] = [first as JsonSchema, second as JsonSchema];
  for (const key of Object.keys(one)) {
    if (holdsNames || key !== 'default') {
      dropChangingDefaults(one[key], other[key], !holdsNames && key === 'properties');
    } else if (!sameData(one.default, other.default)) {
      delete one.default;
      mark(one, { fillsIn: true });
    }
  }
}
