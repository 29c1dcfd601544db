import { relative } from 'node:path';
import type { Plugin } from 'vite';

/** A schema in a browser's bundle publishes every default, a secret's too. So browser code may not import cfgstack. */
export function keepSchemasFromBrowser(moduleName: string): Plugin {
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
          `defaults; import the values from '${moduleName}', and types with 'import type'`,
      );
    },
  };
}
