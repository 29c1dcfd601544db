import { defineConfig } from 'tsup';

// Each job becomes one file, so that its cold time is that of its library and of nothing else.
export default defineConfig({
  entry: ['src/main.ts', 'src/cold-child.ts', 'src/warm-child.ts', 'src/growth-child.ts', 'src/jobs/*.ts'],
  format: 'esm',
  target: 'node20',
  tsconfig: '../../tsconfig.base.json',
  splitting: false,
  clean: true,
});
