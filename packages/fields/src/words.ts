import { type FieldFactory, type Lengths, refuse } from '@cfgstack/core';
import { defineType } from './define.js';

const matching = (type: string, pattern: RegExp, message: string): FieldFactory<string, Lengths> =>
  defineType<string, Lengths>(type, () => ({ parse: (text) => (pattern.test(text) ? text : refuse(message)) }), {
    takes: ['minLength', 'maxLength'],
  });

/** Hexadecimal digits, as written. `bytes({ encoding: 'hex' })` decodes them. */
export const hex: FieldFactory<string, Lengths> = /* @__PURE__ */ matching(
  'hex',
  /^[\da-f]+$/i,
  'is not hexadecimal; use only 0-9 and a-f, with no 0x',
);

/** ASCII letters and digits. */
export const alphanumeric: FieldFactory<string, Lengths> = /* @__PURE__ */ matching(
  'alphanumeric',
  /^[\da-z]+$/i,
  'is not alphanumeric; use only A-Z, a-z and 0-9',
);

/** ASCII letters, digits and `_`, with no digit first. */
export const identifier: FieldFactory<string, Lengths> = /* @__PURE__ */ matching(
  'identifier',
  /^[a-z_]\w*$/i,
  'is not an identifier; use only A-Z, a-z, 0-9 and _, with no digit first',
);
