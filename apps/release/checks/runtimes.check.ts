import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { PROGRAMS, stores } from './libraries.js';
import { AWS_SDK, EXPECTED, npmInstall, outside, runUnblocked, tarballs } from './outside.js';

const { root, project } = outside();
const app = project('app');
const { url, expectToWork } = stores();

function install(name, version) {
  const dir = project(`${name}-${version}`, { allowScripts: { [name]: true } });
  npmInstall(dir, `${name}@${version}`);
  return join(dir, 'node_modules/.bin', name);
}

beforeAll(() => {
  npmInstall(app, ...tarballs.values(), ...AWS_SDK);
});

test.each([
  ['node', '20.0.0', []],
  ['node', '22', []],
  ['node', '24', []],
  ['bun', '1.5.0', []],
  ['deno', '2.9.6', ['run', '--allow-all']],
])('%s %s runs every library', async (name, version, argv) => {
  const runtime = install(name, version);
  expect(run(app, runtime, ['--version'])).toContain(version);
  // Reading files must need no wider permissions than these.
  const forFiles = name === 'deno' ? ['run', '--allow-read', '--allow-write', '--allow-env'] : [];
  for (const program of ['formats.mjs', 'yaml-only.cjs']) {
    expect(run(app, runtime, [...forFiles, program])).toBe(EXPECTED);
  }
  for (const program of Object.keys(PROGRAMS)) {
    await expectToWork(program, app, [runtime, ...argv, join(app, `${program}.mjs`)]);
  }
});

describe('workerd, with no Node compatibility,', () => {
  const workerd = join(root, 'workerd-1.20261211.1/node_modules/.bin/workerd');

  beforeAll(() => {
    install('workerd', '1.20261211.1');
  });

  /** Runs a worker's `test` handler. All that it fetches goes to the stand-in for the stores. */
  async function testWorker(program, variables) {
    const outfile = join(app, 'bundle.mjs');
    buildSync({ entryPoints: [join(app, program)], bundle: true, format: 'esm', platform: 'browser', outfile });
    const bindings = Object.entries(variables).map(
      ([name, text]) => `(name = "${name}", text = ${JSON.stringify(text)})`,
    );
    writeFileSync(
      join(app, 'config.capnp'),
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [
        (name = "main", worker = (
          modules = [(name = "main", esModule = embed "bundle.mjs")],
          compatibilityDate = "2024-01-01",
          bindings = [${bindings}],
          globalOutbound = "stores",
        )),
        (name = "stores", external = (address = "${new URL(url()).host}", http = ())),
      ]);`,
    );
    const { stdout, stderr } = await runUnblocked(app, workerd, ['test', 'config.capnp']);
    return stdout + stderr;
  }

  test.each(['', '/mini'])('runs core%s and its env', async (entry) => {
    const program = readFileSync(join(app, 'worker.mjs'), 'utf8');
    writeFileSync(join(app, 'entry.mjs'), program.replace(/@cfgstack\/\w+/g, `$&${entry}`));
    const testWith = (PORT) => testWorker('entry.mjs', { PORT, DB_NAME: 'shop', TOKEN: 'hunter2', EXPECTED });
    expect(await testWith('8080')).toContain('PASS');
    await expect(testWith('80800')).rejects.toThrow(/at most 65535/);
  });

  test('runs the four formats from text, and http', async () => {
    const printed = await testWorker('worker-formats.mjs', { STORES: url() });
    expect(printed).toContain('{"dotenv":"ok","yaml":"ok","toml":"ok","json":"ok","word":"hunter2"}');
    expect(printed).toContain('The bad port is on line 2');
  });
});
