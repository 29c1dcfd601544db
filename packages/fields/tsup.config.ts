import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// Runs after the shared build, and replaces its one ESM file with one for each module. Bundlers drop an unused module
// with its imports, but would keep node:fs and ipaddr.js if they stood at the top of a shared file.
export default defineConfig({
  ...(shared as Options),
  entry: ['src/*.ts'],
  format: 'esm',
  dts: false,
  clean: false,
  bundle: false,
});
