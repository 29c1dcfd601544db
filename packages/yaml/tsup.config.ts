import { defineConfig, type Options } from 'tsup';
import { inlining } from '../../tsup.inline.js';

// A `!script` needs node:child_process, which is slow to load and which some runtimes lack. An ES module cannot
// wait until it is needed, except through `process.getBuiltinModule`, so package.json chooses among three entries:
// - portable.js uses that. It is for runtimes without Node's modules, and for a Node that knows the condition
//   `module-sync`, since each of those has the function.
// - index.js imports the module. It is for an older Node, and for bundlers, whose output may run on one.
// - index.cjs requires it when it is needed.

const common: Options = {
  ...inlining('yaml'),
  // For Node the library offers CommonJS files. For any other platform it offers ES modules, which import nothing
  // from Node, and from which the parts that are never used can be left out.
  platform: 'neutral',
  external: [/^node:/, './portable.js'],
  // The builds run at once, so neither may empty the folder.
  clean: false,
};

export default defineConfig([
  {
    ...common,
    entry: ['src/index.ts', 'src/portable.ts'],
    format: 'esm',
    dts: { entry: 'src/index.ts' },
    splitting: true,
    esbuildOptions(options) {
      options.chunkNames = 'format';
    },
  },
  { ...common, entry: { index: 'src/commonjs.ts' }, format: 'cjs' },
]);
