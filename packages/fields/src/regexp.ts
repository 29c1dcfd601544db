import { type FieldFactory, refuse, SchemaError } from '@cfgstack/core';
import { defineType } from './define.js';

/** The options of `regexp`. */
export interface RegexpOptions {
  /** Flags that every value gets, such as `'iu'`. */
  readonly flags?: string;
}

function parse(text: string, flags: string): RegExp {
  if (/^\/.+\/[dgimsuvy]*$/s.test(text)) {
    refuse('may be a /literal/ or may match slashes; drop the slashes and put flags first as (?i), or start with \\/');
  }
  const [inline = '', own = ''] = /^\(\?([dgimsuvy]+)\)/.exec(text) ?? [];
  try {
    return new RegExp(text.slice(inline.length), [...new Set(flags + own)].join(''));
  } catch (error) {
    // The engine quotes the pattern before its reason.
    return refuse(`is not a regular expression: ${(error as Error).message.split(': ').at(-1)?.toLowerCase()}`);
  }
}

const format = (value: RegExp): string | undefined =>
  value?.flags ? `(?${value.flags})${value.source}` : value?.source;

/** A regular expression, written without slashes. Flags may stand first, as in `(?i)^admin`. */
export const regexp: FieldFactory<RegExp, RegexpOptions> = defineType<RegExp, RegexpOptions>(
  'regexp',
  ({ flags = '' }) => {
    if (!/^[dgimsuvy]*$/.test(flags)) throw new SchemaError('flags must be letters from dgimsuvy');
    return { parse: (text) => parse(text, flags), format };
  },
  { own: ['flags'], keepsSpaces: true },
);
