import type { ReadContext } from '../../shared/contracts/provider.js';
import { nearestName } from '../text/nearest.js';

/** For a provider's `read`: gives an advisory for each of the caller's options that is not among `known`. */
export function warnOfUnknownOptions(
  context: Pick<ReadContext, 'warn'>,
  options: object | undefined,
  known: readonly string[],
): void {
  if (typeof options !== 'object' || options === null) return;
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const near = nearestName(name, known);
    const fix = near ? `did you mean ${near}?` : `remove it, or use one of ${known.join(', ')}`;
    context.warn({ code: 'unknown', advisory: true, message: `${name} is not an option of this provider; ${fix}` });
  }
}
