import type { AnyOptions, GroupOptions, Settled, Traits } from '../shared/contracts/options.js';
import { checkOptions } from '../shared/schema/declaration.js';
import { field as anyField, type FieldFactories } from '../shared/schema/field.js';
import { group as anyGroup, type BuiltGroup } from '../shared/schema/group.js';
import { BASIC_KINDS, type Kind } from '../shared/schema/kinds.js';
import { refuseSchema } from '../shared/schema/schema-error.js';
import type { Field, Fields, Infer, NeverBoth } from '../shared/schema/types.js';

export const NEEDS_FULL = 'needs the full manager; import createManager from @cfgstack/core';

/** The options that it takes are listed, so that it refuses a new one until someone adds that here. */
// biome-ignore format: a line for each purpose
const OPTIONS = [
  'optional', 'default', 'secret', 'validate', 'transform',
  'key', 'env', 'prefix', 'unprefixed', 'tags',
  'min', 'max', 'minLength', 'maxLength', 'pattern', 'bits', 'unsigned', 'protocols',
  'parse', 'trim', 'allowEmpty', 'separator', 'thousands', 'unit', 'month', 'year',
  // These are for the command line and other tools, and change no value here.
  'title', 'description', 'example', 'flag', 'public', 'reloadable', 'verbatim', 'advise', 'format',
] as const satisfies readonly (keyof AnyOptions)[];

export function supportedKind(field: Field, path: string): Kind {
  const { '~field': factory, options } = field;
  const kind: Kind | undefined = BASIC_KINDS[factory as keyof typeof BASIC_KINDS];
  if (!kind) refuseSchema(path, `is a ${factory}, which ${NEEDS_FULL}`);
  checkOptions(field, kind, path);
  for (const [name, value] of Object.entries(options)) {
    // `extend` leaves empty `rules` and `defaults`.
    const isUnused = !value || ((name === 'rules' || name === 'defaults') && Object.keys(value).length === 0);
    if (!isUnused && !OPTIONS.some((each) => each === name)) refuseSchema(path, `has ${name}, which ${NEEDS_FULL}`);
  }
  return kind;
}

/** Gives each other option a type that no value has, whose name the compiler prints. */
type OnlySupported = { readonly [Name in Exclude<keyof AnyOptions, (typeof OPTIONS)[number]>]?: NeedsTheFullManager };

interface NeedsTheFullManager {
  readonly 'import from @cfgstack/core': never;
}

/** The field types. */
export const field: Pick<FieldFactories<OnlySupported>, Exclude<keyof typeof BASIC_KINDS, 'group'>> = anyField;

/** Fields under one name, with a prefix, a check or a transform of their own. */
export const group = anyGroup as <
  Members extends Fields,
  Mapped = Infer<Members>,
  Optional extends boolean = false,
  Hidden extends boolean = false,
  IsPublic extends boolean = false,
>(
  fields: Members,
  options?: GroupOptions<Infer<Members>, Mapped, Optional, Hidden> &
    Traits<false, IsPublic> &
    NeverBoth<Hidden, IsPublic> &
    OnlySupported,
) => BuiltGroup<Members, Settled<Mapped>, Settled<Optional>, Settled<Hidden>, false, Settled<IsPublic>>;
