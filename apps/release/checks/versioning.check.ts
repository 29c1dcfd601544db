import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';
import { outside, tool } from './outside.js';

const { repository } = outside();

const versionsIn = (dir) =>
  Object.fromEntries(
    PACKAGES.map((name) => [
      name,
      JSON.parse(readFileSync(join(dir, 'packages', name, 'package.json'), 'utf8')).version,
    ]),
  );

test('a minor of core leaves the plugins alone', () => {
  const dir = repository('cfgstack');
  symlinkSync(join(REPOSITORY, 'node_modules'), join(dir, 'node_modules'));
  for (const pending of readdirSync(join(dir, '.changeset')).filter((name) => name.endsWith('.md')))
    rmSync(join(dir, '.changeset', pending));
  writeFileSync(join(dir, '.changeset/feature.md'), "---\n'@cfgstack/core': minor\n---\n\nA feature.\n");

  const before = versionsIn(dir);
  const [major, minor] = before.core.split('.').map(Number);
  run(dir, tool('changeset'), ['version']);
  expect(versionsIn(dir)).toEqual({ ...before, core: `${major}.${minor + 1}.0` });
  expect(readFileSync(join(dir, 'packages/core/CHANGELOG.md'), 'utf8')).toContain('A feature.');
});
