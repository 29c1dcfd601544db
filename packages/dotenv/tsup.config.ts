import { isBuiltin } from 'node:module';
import { defineConfig } from 'tsup';
import { inlining } from '../../tsup.inline.js';

export default defineConfig({
  ...inlining('dotenv'),
  esbuildPlugins: [
    {
      // The library is one CommonJS file, which requires Node's modules for `config`. We call only `parse`, which
      // uses none of them, so each becomes an empty module.
      name: 'without-node',
      setup(build) {
        const namespace = 'without-node';
        build.onResolve({ filter: /./ }, ({ path, importer }) =>
          isBuiltin(path) && importer.includes('node_modules') ? { path, namespace } : undefined,
        );
        build.onLoad({ filter: /./, namespace }, () => ({ contents: '' }));
      },
    },
  ],
});
