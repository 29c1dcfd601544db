export const DEFINITIONS = {
  unset: { anyOf: [{ type: 'null' }, { type: 'string', pattern: '^\\s*$' }] },
  reference: { type: 'string', pattern: '\\$\\{[A-Za-z_][\\s\\S]*\\}' },
};

/** Null or blank text, which the loader passes over. */
export const UNSET = { $ref: '#/definitions/unset' };

/** Text that `expand` fills in. */
export const REFERENCE = { $ref: '#/definitions/reference' };
