import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// Each job becomes one file, so that its cold time is that of its library and of nothing else.
export default defineConfig({
  ...(shared as Options),
  entry: ['src/main.ts', 'src/cold-child.ts', 'src/warm-child.ts', 'src/growth-child.ts', 'src/jobs/*.ts'],
  format: 'esm',
  dts: false,
});
