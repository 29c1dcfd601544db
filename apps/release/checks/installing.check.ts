import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';
import { EXPECTED, outside } from './outside.js';
import { section, writeFiles } from './pages.js';

const { root, project, repository } = outside();
const clone = repository('cfgstack');
const firstSteps = section('README.md', 'First steps');
const [install, start] = firstSteps.blocks('sh');
const [output, failure] = firstSteps.blocks('');
const shop = join(root, 'shop');

// The clone's sources are this checkout's, so it can share the builds.
const TURBO_CACHE_DIR = process.env.TURBO_CACHE_DIR ?? join(REPOSITORY, '.turbo/cache');
const shell = (dir, script) => run(dir, 'bash', ['-e', '-c', script], { TURBO_CACHE_DIR });

beforeAll(() => {
  shell(clone, install);
});

test("the README's first steps print what it says", () => {
  firstSteps.writeFilesTo(shop);
  expect(shell(shop, start)).toBe(output);

  const edited = (name, right, wrong) => ({ [name]: readFileSync(join(shop, name), 'utf8').replace(right, wrong) });
  writeFiles(shop, { ...edited('config.yaml', '30s', '30'), ...edited('.env', 'DB_URL', 'DB_ULR') });
  expect(() => shell(shop, start)).toThrow(failure.trimEnd());
});

test.each(['npm', 'pnpm'])("%s installs the tarballs as the manual says, for the README's sample", (client) => {
  const app = project(`with-${client}`);
  const steps = section('docs/installation.md', `From tarballs, with ${client}`);
  steps.writeFilesTo(app);
  shell(app, steps.blocks('sh').at(-1));

  firstSteps.writeFilesTo(app);
  expect(shell(app, start)).toBe(output);
  expect(run(app, 'node', ['yaml-only.cjs'])).toBe(EXPECTED);
});
