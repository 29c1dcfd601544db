import { doubtAboutInvisible } from '../../shared/parse/invisible.js';
import { doubtAboutPlaceholder } from './placeholders.js';

/** Each placeholder and each invisible character has one of these, which spares most text the checks. */
const MAY_BE_DOUBTFUL = /[^ -~]|[<{[%]|undefined|^encrypted:/;

/**
 * The doubts that belong to text itself, wherever it came from and however it was quoted there.
 * A field that `trims` never sees the invisible spaces around its text.
 */
export function doubtAboutAnyText(text: string, trims = false): string | undefined {
  if (!MAY_BE_DOUBTFUL.test(text)) return undefined;
  return doubtAboutPlaceholder(text) ?? doubtAboutInvisible(trims ? text.trim() : text);
}
