import { defineConfig } from 'tsup';

// Runs after the shared build, and replaces its one ESM file with one for each module. Bundlers drop an unused module
// with its imports, but would keep node:fs and ipaddr.js if they stood at the top of a shared file.
export default defineConfig({
  entry: ['src/*.ts'],
  format: 'esm',
  target: 'node20',
  tsconfig: '../../tsconfig.base.json',
  bundle: false,
});
