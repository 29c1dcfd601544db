import { defineConfig } from 'tsup';

// Every library builds with this file, from its own folder. One file a format keeps imports quick.
export default defineConfig({
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  target: 'node20',
  tsconfig: '../../tsconfig.base.json',
  dts: true,
  clean: true,
  splitting: false,
  removeNodeProtocol: false,
});
