import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { PROGRAMS, stores } from './libraries.js';
import { AWS_SDK, npmInstall, outside, runUnblocked, tarballs } from './outside.js';
import { writeFiles } from './pages.js';

const { root, project } = outside();
const app = project('app');
const { expectToWork } = stores();

const BUNDLERS = ['webpack@5.114.1', 'webpack-cli@7.3.3', '@vercel/ncc@0.45.0', 'vite@8.4.4', 'rollup@4.71.1'];
const ROLLUP_PLUGINS = ['node-resolve@16.1.0', 'commonjs@29.1.2', 'json@6.1.0'].map((name) => `@rollup/plugin-${name}`);

/** Outside the project, so that a bundle finds nothing installed. */
const outFolder = () => mkdtempSync(join(root, 'bundle-'));

/** Runs a bundler, and gives all that it printed. */
async function bin(line) {
  const [name, ...argv] = line.split(' ');
  const { stdout, stderr } = await runUnblocked(app, join(app, 'node_modules/.bin', name), argv);
  return stdout + stderr;
}

function esbuild(entry, outfile, format, more = {}) {
  const options = { absWorkingDir: app, entryPoints: [entry], outfile, format, logLevel: 'silent' };
  return buildSync({ ...options, ...more, bundle: true, platform: 'node' })
    .warnings.map(({ text }) => `Warning: ${text}`)
    .join('\n');
}

// Each is told only that the bundle is for Node. A `.cjs` entry gets the CommonJS builds, as a NestJS service does.
const BUILDS = [
  ['webpack', 'mjs', 'main.js', (entry, out) => bin(`webpack ./${entry} --target node --mode production -o ${out}`)],
  ['webpack', 'cjs', 'main.js', (entry, out) => bin(`webpack ./${entry} --target node --mode production -o ${out}`)],
  ['esbuild to ESM', 'mjs', 'main.mjs', (entry, out) => esbuild(entry, `${out}/main.mjs`, 'esm')],
  ['esbuild to CJS', 'mjs', 'main.cjs', (entry, out) => esbuild(entry, `${out}/main.cjs`, 'cjs')],
  ['esbuild to CJS', 'cjs', 'main.cjs', (entry, out) => esbuild(entry, `${out}/main.cjs`, 'cjs')],
  ['Rollup', 'mjs', 'main.mjs', (entry, out) => bin(`rollup -c -i ${entry} -d ${out} --entryFileNames main.mjs`)],
  ['Vite', 'mjs', 'main.mjs', (entry, out) => bin(`vite build --ssr ${entry} --outDir ${out}`)],
  ['ncc', 'mjs', 'index.mjs', (entry, out) => bin(`ncc build ${entry} -o ${out}`)],
  ['ncc', 'cjs', 'index.cjs', (entry, out) => bin(`ncc build ${entry} -o ${out}`)],
];

beforeAll(() => {
  npmInstall(app, ...tarballs.values(), ...AWS_SDK, ...BUNDLERS, ...ROLLUP_PLUGINS);
  for (const program of Object.keys(PROGRAMS)) {
    const { code } = transformSync(readFileSync(join(app, `${program}.mjs`)), { format: 'cjs' });
    writeFileSync(join(app, `${program}.cjs`), code);
  }
  writeFiles(app, {
    'rollup.config.mjs': `import commonjs from '@rollup/plugin-commonjs';
      import json from '@rollup/plugin-json';
      import resolve from '@rollup/plugin-node-resolve';
      export default { plugins: [resolve({ exportConditions: ['node'], preferBuiltins: true }), commonjs(), json()] };`,
    'vite.config.mjs': `export default {
      ssr: { noExternal: true },
      build: { rolldownOptions: { output: { entryFileNames: 'main.mjs' } } },
    };`,
  });
});

test.each(BUILDS)('%s bundles the libraries from a .%s entry', async (_name, type, main, build) => {
  const out = outFolder();
  expect(await build(`libraries.${type}`, out)).not.toMatch(/warning|unresolved/i);
  await expectToWork('libraries', root, ['node', join(out, main)]);
});

// The SDK is slow to bundle, so only esbuild gets its CommonJS entry too.
const AWS_BUILDS = BUILDS.filter(([name, type]) => type === 'mjs' || name.startsWith('esbuild'));

test.each(AWS_BUILDS)('%s bundles the AWS packages from a .%s entry', async (name, type, main, build) => {
  const out = outFolder();
  // The SDK's CommonJS build cannot run in an ES bundle, with or without cfgstack.
  if (name === 'esbuild to ESM') esbuild('aws.mjs', join(out, main), 'esm', { mainFields: ['module', 'main'] });
  else await build(`aws.${type}`, out);
  await expectToWork('aws', root, ['node', join(out, main)]);
});
