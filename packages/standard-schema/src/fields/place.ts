import type { FromSchemaOptions } from '../options.js';
import { bodiesOf, holdsSecret, type Shape } from '../shape/types.js';

/** Where a shape stands in the object, and what holds for it there. */
export interface Place {
  /** The names of the members that lead to it. */
  readonly path: readonly string[];
  /** Those that its derived variable is made of, from the prefix or the nearest item on. */
  readonly stem: readonly string[];
  readonly isInItem: boolean;
  /** `false` says that it is no credential, whatever its name. */
  readonly secret?: boolean;
  /** Its own field or group is marked `secret`, where the others inherit that. */
  readonly isMarked?: boolean;
  readonly allowEmpty?: boolean;
}

export function topOf(shape: Shape, options: FromSchemaOptions): Place {
  const stem = options.prefix ? [options.prefix.replace(/_$/, '')] : [];
  const secret = options.secret ?? (options.public ? false : undefined);
  return withNotes({ path: [], stem, isInItem: false, secret, allowEmpty: options.allowEmpty }, shape);
}

export function inside(outer: Place, name: string, member: Shape): Place {
  return withNotes({ ...outer, path: [...outer.path, name], stem: [...outer.stem, name] }, member);
}

export const itemIn = (outer: Place, item: Shape): Place => withNotes({ ...outer, stem: [], isInItem: true }, item);

function withNotes(place: Place, shape: Shape): Place {
  const { secret = place.secret, allowEmpty = place.allowEmpty } = shape.notes;
  // The keys that an object does not declare can be secret only as a part of it.
  const hasSecretRest = bodiesOf(shape).some(({ rest }) => rest && holdsSecret(rest));
  const given = (note: unknown): boolean | undefined => (note === undefined ? undefined : Boolean(note));
  // The top level is never marked, so its members stand in for it.
  const isUnderSecretTop = place.secret === true && place.path.length === 1 && !place.isInItem;
  return {
    ...place,
    secret: place.secret || hasSecretRest || given(secret),
    isMarked: Boolean(shape.notes.secret) || hasSecretRest || isUnderSecretTop,
    allowEmpty: given(allowEmpty),
  };
}
