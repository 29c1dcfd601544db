import { defineConfig, type Options } from 'tsup';
import library from './tsup.config.js';

// For a package with a tiny entry. Each entry is a build of its own, so that neither imports a file of the other.
// The builds run at once, so neither may empty the folder.
export default defineConfig(
  ['src/index.ts', 'src/mini.ts'].map((entry) => ({ ...(library as Options), entry: [entry], clean: false })),
);
