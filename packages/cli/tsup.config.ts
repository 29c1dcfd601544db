import { defineConfig, type Options } from 'tsup';
import library from '../../tsup.config.js';

// Split, so that a command does not load the parsers and generators of the others.
export default defineConfig({
  ...(library as Options),
  entry: ['src/main.ts'],
  format: 'esm',
  dts: false,
  splitting: true,
  // It is small, and an install from tarballs or git would fail for those who do not name it.
  noExternal: ['@cfgstack/env'],
});
