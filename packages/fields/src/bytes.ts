import { type FieldFactory, type Lengths, refuse } from '@cfgstack/core';
import { checkChoice, defineType } from './define.js';

/** The options of `bytes`. Lengths count bytes. */
export interface BytesOptions extends Lengths {
  /** How the text stands for the bytes. The default is `utf8`. */
  readonly encoding?: 'utf8' | 'base64' | 'hex';
  /** Ignores spaces around the text. */
  readonly trim?: boolean;
}

interface Codec {
  parse(text: string): Uint8Array;
  format(value: Uint8Array): string | undefined;
}

const utf8: Codec = {
  parse: (text) =>
    /\p{Surrogate}/u.test(text) ? refuse('has half of a surrogate pair; use base64') : new TextEncoder().encode(text),
  format(value) {
    try {
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(value);
    } catch {
      return undefined;
    }
  },
};

const base64: Codec = {
  parse(text) {
    if (/\s/.test(text)) refuse('has a space or a line break; put the base64 on one line');
    const [, digits = '', padding = ''] =
      /^([a-z\d+/]*|[\w-]*)(={0,2})$/i.exec(text) ?? refuse('is not base64; use A-Z, a-z, 0-9 and either +/ or -_');
    const standard = digits.replaceAll('-', '+').replaceAll('_', '/');
    const isWhole = digits.length % 4 !== 1 && (!padding || text.length % 4 === 0);
    // A decoder drops the spare bits of the last digit. An encoder leaves them zero, so any others show a cut.
    if (!isWhole || btoa(atob(standard)).replaceAll('=', '') !== standard) {
      refuse('does not end as base64 does; copy the whole value again');
    }
    return Uint8Array.from(atob(standard), (character) => character.charCodeAt(0));
  },
  format: (value) => btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join('')),
};

const hex: Codec = {
  parse(text) {
    if (/[^\da-f]/i.test(text)) refuse('is not hexadecimal; use only 0-9 and a-f, with no 0x or spaces');
    if (text.length % 2) refuse('has an odd number of digits; use two for each byte');
    return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  },
  format: (value) => Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join(''),
};

/** Bytes, from UTF-8 text, base64 or hexadecimal digits. */
export const bytes: FieldFactory<Uint8Array, BytesOptions> = defineType<Uint8Array, BytesOptions>(
  'bytes',
  ({ encoding = 'utf8', trim }) => {
    checkChoice('encoding', encoding, ['utf8', 'base64', 'hex']);
    const { parse, format } = { utf8, base64, hex }[encoding];
    return {
      parse,
      format(value) {
        const text = ArrayBuffer.isView(value) ? format(value) : undefined;
        return trim && text !== text?.trim() ? undefined : text;
      },
    };
  },
  { own: ['encoding'], takes: ['minLength', 'maxLength', 'trim'], keepsSpaces: true },
);
