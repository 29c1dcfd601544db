import type { GroupOptions, Settled } from '../contracts/options.js';
import { makeField } from './field.js';
import type { Built, Fields, Infer, InputOf } from './types.js';

/** Fields under one name, with a title, a prefix or a rule across them. */
export function group<
  Members extends Fields,
  Mapped = Infer<Members>,
  Optional extends boolean = false,
  Hidden extends boolean = false,
>(
  fields: Members,
  options?: GroupOptions<Infer<Members>, Mapped, Optional, Hidden>,
): Built<Settled<Mapped>, Settled<Optional>, Settled<Hidden>, InputOf<Members>> {
  return makeField('group', options, { fields });
}
