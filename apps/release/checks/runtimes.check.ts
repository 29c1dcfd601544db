import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { EXPECTED, FORMATS, npmInstall, outside, tarballs } from './outside.js';

const { project } = outside();
const app = project('app');

function install(name, version) {
  const dir = project(`${name}-${version}`, { allowScripts: { [name]: true } });
  npmInstall(dir, `${name}@${version}`);
  return join(dir, 'node_modules/.bin', name);
}

beforeAll(() => {
  npmInstall(app, ...FORMATS.map((name) => tarballs.get(name)));
});

test.each([
  ['node', '20.0.0', []],
  ['node', '22', []],
  ['node', '24', []],
  ['bun', '1.5.0', []],
  ['deno', '2.9.6', ['run', '--allow-read', '--allow-write', '--allow-env']],
])('%s %s runs every format', (name, version, argv) => {
  const runtime = install(name, version);
  expect(run(app, runtime, ['--version'])).toContain(version);
  for (const program of ['formats.mjs', 'yaml-only.cjs']) expect(run(app, runtime, [...argv, program])).toBe(EXPECTED);
});

test('workerd runs core and env, with no Node compatibility', () => {
  const workerd = install('workerd', '1.20261211.1');
  buildSync({
    entryPoints: [join(app, 'worker.mjs')],
    bundle: true,
    format: 'esm',
    platform: 'browser',
    outfile: join(app, 'bundle.mjs'),
  });
  const testWith = (PORT) => {
    const bindings = Object.entries({ PORT, DB_NAME: 'shop', TOKEN: 'hunter2', EXPECTED });
    writeFileSync(
      join(app, 'config.capnp'),
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "main", esModule = embed "bundle.mjs")],
        compatibilityDate = "2024-01-01",
        bindings = [${bindings.map(([name, text]) => `(name = "${name}", text = ${JSON.stringify(text)})`)}],
      ))]);`,
    );
    return () => run(app, workerd, ['test', 'config.capnp']);
  };
  expect(testWith('8080')).not.toThrow();
  expect(testWith('80800')).toThrow(/at most 65535/);
});
