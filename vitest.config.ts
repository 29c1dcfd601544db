import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { PATIENCE } from './apps/test-support/src/patience.js';

const inRepository = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  // Tests import the sources. Those that spawn a process run the built packages.
  resolve: {
    alias: [
      { find: /^@cfgstack\/([\w-]+)$/, replacement: inRepository('packages/$1/src/index.ts') },
      { find: /^@cfgstack\/(\w+)\/mini$/, replacement: inRepository('packages/$1/src/mini.ts') },
      { find: 'test-support', replacement: inRepository('apps/test-support/src/index.ts') },
    ],
  },
  test: {
    name: 'source',
    include: ['{packages,apps}/*/test/**/*.test.ts'],
    // Much of the time is spent waiting for servers and processes, so no core is left free.
    maxWorkers: '100%',
    // Longer than any one wait in a test, so that it is the wait that fails, and says what it missed.
    testTimeout: 2 * PATIENCE,
    hookTimeout: 2 * PATIENCE,
    unstubEnvs: true,
    restoreMocks: true,
    coverage: { include: ['packages/*/src/**'] },
  },
});
