import { defineFormat, type FileProviderFactory } from '@cfgstack/file';
import { conventionOf } from './conventions.js';
import type { DotenvOptions } from './options.js';
import { parseFile } from './parse.js';

export type { DotenvOptions };

/** .env files. With no `from`, `.env` if there is one. Nothing is written to `process.env`. */
export const dotenv: FileProviderFactory<DotenvOptions> = defineFormat<DotenvOptions>({
  name: 'dotenv',
  extensions: ['.env'],
  defaultFile: '.env',
  flat: true,
  options: ['convention', 'escapes', 'lenient'],
  conventionOf,
  optionTypes: { escapes: ['boolean'], lenient: ['boolean'] },
  parse: parseFile,
});
