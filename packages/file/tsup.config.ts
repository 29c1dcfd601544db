import { fileURLToPath } from 'node:url';
import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// package.json chooses between two ES builds of the same code:
// - portable.js imports nothing from Node. It is for runtimes without Node's modules, and for a Node that knows the
//   condition `module-sync`. Each of those has `process.getBuiltinModule`, and importing node:fs would load all of
//   Node's streams and slow the start.
// - index.js imports them. It is for an older Node, and for bundlers, whose output may run on one.

const ON_DEMAND = fileURLToPath(new URL('src/disk/node-on-demand.ts', import.meta.url));

// The builds run at once, so neither may empty the folder.
const common: Options = { ...(shared as Options), clean: false };

const usual: Options = {
  ...common,
  // Tools that copy a deployment's files by following imports may not know `module-sync`. Bundlers drop this line.
  banner: ({ format }) => (format === 'esm' ? { js: 'export {} from "./portable.js";' } : {}),
};

const portable: Options = {
  ...common,
  entry: { portable: 'src/index.ts' },
  format: 'esm',
  dts: false,
  esbuildPlugins: [
    {
      name: 'node-on-demand',
      setup: (build) => build.onResolve({ filter: /\/node\.js$/ }, () => ({ path: ON_DEMAND })),
    },
  ],
};

export default defineConfig([usual, portable]);
