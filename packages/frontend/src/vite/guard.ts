import { relative } from 'node:path';
import type { Plugin } from 'vite';
import { inWorkers } from './workers.js';

/** Only keeps schemas out of browser code, for a project whose server sends the public values. */
export function cfgstackGuard(): Plugin {
  return keepSchemasFromBrowser('have the server send the values of publicConfig');
}

/** A schema in a browser's bundle publishes every default, a secret's too. So browser code may not import cfgstack. */
export function keepSchemasFromBrowser(remedy: string): Plugin {
  return { ...guard(remedy), config: () => inWorkers(() => guard(remedy)) };
}

function guard(remedy: string): Plugin {
  let root = '';
  return {
    name: 'cfgstack:guard',
    enforce: 'pre',
    // Vitest treats tests in a simulated DOM as browser code, and publishes none of it.
    apply: () => !process.env.VITEST,
    configResolved(config) {
      root = config.root;
    },
    resolveId(source, importer, options) {
      // The scan for dependencies also follows imports that a framework later strips, such as a loader's.
      const isScan = 'scan' in options && options.scan === true;
      if (options.ssr || isScan || !importer || !source.startsWith('@cfgstack/')) return;
      this.error(
        `${relative(root, importer)} imports ${source} in browser code, which would publish a schema's private ` +
          `defaults; ${remedy}, and get types with 'import type'`,
      );
    },
  };
}
