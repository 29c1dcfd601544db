import { UsageError } from './exit.js';
import { formatByName } from './generator.js';
import { outlineOf, type Variable } from './init/outline.js';
import { isFile, realFileOf } from './init/template.js';
import { readOnce } from './read-source.js';
import { listed } from './terminal/listed.js';

/**
 * Refuses to replace somebody's real .env file, which git seldom has a copy of.
 * Such a file has no template's name, and has a value where the schema's `template` has a blank.
 */
export function refuseFilledIn(file: string, template: () => string): void {
  if (formatByName(file) !== 'env-dist' || realFileOf(file) || !isFile(file)) return;
  const stored = readOnce(file);
  if (typeof stored === 'string') return;
  // The outline passes over a bad line, where the provider would give no variable at all.
  const filled = new Set(outlineOf(stored.text).filter(hasValue).map(nameOf));
  const blanks = outlineOf(template()).filter(({ written }) => !written);
  const lost = blanks.map(nameOf).filter((name) => filled.has(name));
  if (lost.length === 0) return;
  throw new UsageError(
    `replacing ${file} would lose its ${lost.length > 1 ? 'values' : 'value'} for ${listed(lost)}; ` +
      'name a template, such as .env.dist, or remove the file first',
  );
}

const hasValue = ({ written, isCommentedOut }: Variable): boolean => written !== '' && !isCommentedOut;
const nameOf = ({ name }: Variable): string => name;
