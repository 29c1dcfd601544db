import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';
import { defineConfig, type Options } from 'tsup';
import entries from '../../tsup.mini.js';
import { INNER_NAMES } from './inner-names.js';

/** The folders that open the built file, in this order. Related code compresses better side by side. */
const FOLDERS = [
  'shared/parse',
  'full/doubts',
  'full/schema',
  'shared/schema',
  'full/text',
  'full/report',
  'shared/manager',
  'full/sources',
];

const inFolderOrder: Plugin = {
  name: 'folder-order',
  setup(build) {
    const files = FOLDERS.flatMap((folder) =>
      readdirSync(`src/${folder}`)
        .sort()
        .map((name) => resolve('src', folder, name)),
    );
    const imports = files.map((file) => `import ${JSON.stringify(`first:${file}`)};`).join('');
    // A bare import is dropped, and so has no place in the order, unless it may have side effects.
    build.onResolve({ filter: /^first:/ }, ({ path }) => ({ path: path.slice('first:'.length), sideEffects: true }));
    build.onLoad({ filter: /src[\\/]index\.ts$/ }, ({ path }) => ({
      contents: imports + readFileSync(path, 'utf8'),
      loader: 'ts',
    }));
  },
};

const [full, mini] = entries as [Options, Options];

export default defineConfig([
  {
    ...full,
    esbuildPlugins: [inFolderOrder],
    esbuildOptions(options) {
      options.mangleProps = RegExp(`^(?:${INNER_NAMES.join('|')})$`);
    },
  },
  mini,
]);
