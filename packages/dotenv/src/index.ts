import { type Annotated, annotate } from '@cfgstack/core';
import { defineFormat, type FileProviderFactory, type FlatOptions, literal } from '@cfgstack/file';
import { parse } from 'dotenv';
import { doubtAbout } from './doubt.js';
import { type Entry, scan } from './scan.js';

export interface DotenvOptions extends FlatOptions {
  /** Takes dotenv's reading of a value that is otherwise refused as ambiguous. */
  readonly lenient?: boolean;
}

function readValue(entry: Entry, lenient?: boolean): string | Annotated {
  const doubt = !lenient && doubtAbout(entry);
  // Core asks only for values that are not empty, and nothing shows this one.
  if (doubt) return annotate('?', { secret: true, problem: { code: 'ambiguous', message: doubt } });
  // One entry at a time: on a whole file dotenv's pattern takes quadratic time over blank lines, and loses `__proto__`.
  const value = parse(`V=${entry.raw}`).V as string;
  if (entry.raw[0] === "'") return literal(value);
  // The annotation tells core that `""` was written out, where a bare `NAME=` only leaves the name unset.
  return value || !entry.raw ? value : annotate(value, {});
}

/** .env files. With no `from`, `.env` if there is one. Nothing is written to `process.env`. */
export const dotenv: FileProviderFactory<DotenvOptions> = defineFormat<DotenvOptions>({
  name: 'dotenv',
  extensions: ['.env'],
  defaultFile: '.env',
  flat: true,
  parse(text, { options, warn }) {
    const values = new Map<string, string | Annotated>();
    const offsets = new Map<string, number>();
    for (const entry of scan(text)) {
      const { name, offset } = entry;
      if (name === undefined) {
        warn({ code: 'invalid', message: 'a line is skipped; write NAME=value, or start a comment with #' }, offset);
        continue;
      }
      if (values.has(name)) {
        warn({ code: 'ambiguous', key: name, message: `${name} is set again, and the last wins; remove one` }, offset);
      }
      if (/^[“„‘].*[”“’]$/.test(entry.raw) && !options.lenient) {
        warn({ code: 'ambiguous', key: name, message: `${name} keeps its curly quotes; type straight ones` }, offset);
      }
      values.set(name, readValue(entry, options.lenient));
      offsets.set(name, offset);
    }
    return { values, offsetOf: ([name]: readonly [string]) => offsets.get(name) };
  },
});
