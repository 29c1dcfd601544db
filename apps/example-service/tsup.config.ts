import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

export default defineConfig({
  ...(shared as Options),
  entry: ['src/main.ts', 'src/tour.ts'],
  format: 'esm',
  dts: false,
});
