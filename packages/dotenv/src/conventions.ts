import type { Convention } from '@cfgstack/file';
import type { DotenvOptions } from './options.js';

/** A framework's way with .env files. */
export interface Framework extends Convention {
  /** Whether it fills each `$` of a value as the file kit does. The text has no `\$` left in it. */
  fillsAlike(text: string): boolean;
  /** It takes the fallback of `${NAME:-fallback}` even if the same file sets the name. */
  readonly prefersFallback: boolean;
}

/** What Vite takes for the start of a reference. */
const VITE_REFERENCE = /\$[{A-Za-z_]/;
/** `$NAME`, or the innermost `${NAME}` with any of its four operators. */
const VITE_FORM = /(?<!\$)\$(?:[A-Za-z_]\w*|\{[A-Za-z_]\w*(?::?[-+][^${}]*)?\})/g;
/** In `${A:-$B}c` it looks for `Bc`. */
const VITE_RUN_ON = /\$[A-Za-z_]\w*\}+\w/;

/** Next.js also takes `$5` for a reference. */
const NEXT_REFERENCE = /\$\{?\w/;
/** It fills from the right and needs no pairs of braces, so `$NAME` runs on into a `$`, `}` or `:-` after it. */
const NEXT_BARE_FORM = /\$[A-Za-z_]\w*(?![\w$}]|:-)/g;
const NEXT_BRACED_FORM = /\$\{[A-Za-z_]\w*(?::-[^${}\\]*)?\}/g;

const VITE: Framework = {
  tool: 'Vite',
  overlays: () => ['.local', '.{profile}', '.{profile}.local'],
  seesLowerFiles: true,
  prefersFallback: false,
  fillsAlike: (text) => !VITE_RUN_ON.test(text) && !VITE_REFERENCE.test(without(VITE_FORM, text)),
};

const NEXT: Framework = {
  tool: 'Next.js',
  overlays: (modes) => ['.{profile}', ...(modes.includes('test') ? [] : ['.local']), '.{profile}.local'],
  seesLowerFiles: false,
  prefersFallback: true,
  fillsAlike(text) {
    if (!NEXT_REFERENCE.test(text)) return !text.includes('${');
    // A `$` that starts no reference stops it from filling those before.
    return !without(NEXT_BRACED_FORM, text.replace(NEXT_BARE_FORM, ' ')).includes('$');
  },
};

/** A misspelt name would read other files without a word, so it is refused. */
export function conventionOf({ convention }: DotenvOptions): Framework | undefined {
  if (convention === undefined) return undefined;
  if (convention === 'vite') return VITE;
  if (convention === 'next') return NEXT;
  throw new TypeError(`The convention ${JSON.stringify(convention)} is unknown; give 'vite' or 'next'`);
}

/** Deeper than any fallback that people write. The bound keeps the work linear. */
const MAX_NESTING = 8;

/** Takes references out, from the inside. A space keeps what stood around one apart. */
function without(form: RegExp, text: string): string {
  let rest = text;
  for (let level = 0; level < MAX_NESTING && rest.includes('$'); level++) rest = rest.replace(form, ' ');
  return rest;
}
