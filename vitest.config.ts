import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const inRepository = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const project = (name: string, include: string, entry: string): TestProjectInlineConfiguration => ({
  resolve: {
    alias: [
      { find: /^@cfgstack\/([\w-]+)$/, replacement: inRepository(`packages/$1/${entry}`) },
      { find: 'test-support', replacement: inRepository('apps/test-support/src/index.ts') },
    ],
  },
  test: { name, include: [include], testTimeout: 60_000, hookTimeout: 60_000, unstubEnvs: true, restoreMocks: true },
});

export default defineConfig({
  test: {
    projects: [
      // Tests import the sources. Those that spawn a process run the built packages.
      project('source', '{packages,apps}/*/test/**/*.test.ts', 'src/index.ts'),
      // Core's build renames its private properties, so the build is tested too.
      project('built', 'packages/core/test/**/*.test.ts', 'dist/index.js'),
    ],
    coverage: { include: ['packages/*/src/**'] },
  },
});
