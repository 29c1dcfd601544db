import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type BuildOptions, buildSync } from 'esbuild';

export const BUNDLING: BuildOptions = {
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  // Without this, esbuild would follow the workspace's path aliases to the sources.
  tsconfigRaw: {},
};

/** The bytes of a program with all that it imports, minified by esbuild and gzipped. */
export function bundleSize(contents: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    ...BUNDLING,
    write: false,
  });
  return gzipSync(outputFiles[0]?.contents as Uint8Array, { level: 9 }).length;
}

/** What the size alarm is about: every field type and manager method, with the env provider. */
export const CORE_AND_ENV = `
  export { createManager, field, group } from '@cfgstack/core';
  export { env } from '@cfgstack/env';`;

/** The same of the tiny core. */
export const TINY_CORE_AND_ENV = `
  export { createManager, field, group } from '@cfgstack/core/mini';
  export { env } from '@cfgstack/env/mini';`;
