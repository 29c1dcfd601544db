import { ANY_CHARACTER, SPACE } from './patterns.js';

export type JsonSchema = Readonly<Record<string, unknown>>;

export const DEFINITIONS = {
  unset: { type: ['string', 'null'], pattern: `^${SPACE}*$` },
  reference: { type: 'string', pattern: `\\$\\{[A-Za-z_]${ANY_CHARACTER}*\\}` },
};

/** Null or blank text, which the loader passes over. */
export const UNSET = { $ref: '#/definitions/unset' };

/** Text that `expand` fills in. */
export const REFERENCE = { $ref: '#/definitions/reference' };
