import { defineConfig, type Options } from 'tsup';
import library from '../../tsup.config.js';

// For packages that import Node's modules only when they are needed: this one and http.
export default defineConfig({
  ...(library as Options),
  esbuildOptions(options, { format }) {
    // Jest refuses `import()` in CommonJS, so it becomes `require` there.
    if (format === 'cjs') options.supported = { 'dynamic-import': false };
  },
});
