import type { FieldInfo } from '../../shared/contracts/field-info.js';
import type { ReadContext } from '../../shared/contracts/provider.js';

/** What stands between the words of `db__maxConns`. */
const LEVEL_OR_HUMP = /__|(?<=[a-z])(?=[A-Z])/g;

type FieldOf = (variable: string) => FieldInfo | undefined;

/**
 * For `adviseOnUnknown`, in a provider that has the options `flat`, `prefix` and `nesting`: tells of a key such as
 * `DB_HOST` which field it is the variable of, and how to have it read. `siblings` are all the keys at the top level.
 */
export function suggestFlat(
  context: Pick<ReadContext, 'fieldOf'>,
  path: readonly string[],
  siblings: readonly string[],
): string | undefined {
  const [key] = path;
  if (key === undefined || path.length > 1) return undefined;
  const nests = key.includes('__');
  const fieldOf: FieldOf = (variable) => context.fieldOf?.(nests ? variable.replace(LEVEL_OR_HUMP, '_') : variable);
  // `REDIS_PORT` is most likely not `port` with a prefix, unless the other names start so too.
  const isShared = (prefix: string): boolean =>
    siblings.every((other) => other.startsWith(prefix) || other !== other.toUpperCase());

  const starts = [0, ...Array.from(key.matchAll(/_+/g), (match) => match.index + match[0].length)];
  const field = starts
    .filter((start) => isShared(key.slice(0, start)))
    .map((start) => fieldOf(key.slice(start)))
    .find(Boolean);
  // Only under `nesting` is a name read in any letter case.
  if (!field || !(nests || key === key.toUpperCase() || field.env.includes(key))) return undefined;

  // `fieldOf` also knows a name under another provider's prefix, so the shortest name is the field's own.
  const prefix = key.slice(0, starts.findLast((start) => fieldOf(key.slice(start)) === field) ?? 0).replace(/_$/, '');
  const options = [
    'flat: true',
    prefix && `prefix: '${prefix.endsWith('_') ? `${prefix}_` : prefix}'`,
    nests && "nesting: '__'",
  ];
  return `it is the variable of ${field.path}, so use nested keys, or give the provider ${options.filter(Boolean).join(', ')}`;
}
