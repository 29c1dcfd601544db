import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';

const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8');

/** Our packages that one depends on, directly or not. Core is a peer, so it is not among them. */
function needsOf(name) {
  const { dependencies = {} } = JSON.parse(read(`packages/${name}/package.json`));
  const direct = Object.keys(dependencies).flatMap((full) => /^@cfgstack\/(.*)/.exec(full)?.[1] ?? []);
  return [...new Set([...direct, ...direct.flatMap(needsOf)])].sort();
}

test('the manual lists what each package needs, since no registry can supply it', () => {
  const rows = [...read('docs/installation.md').matchAll(/^\| (.*?) +\| (.*?) +\|$/gm)];
  const listedFor = (name) => rows.find(([, names]) => names.split(', ').includes(name))?.[2].split(', ') ?? [];
  const table = (needs) => Object.fromEntries(PACKAGES.map((name) => [name, needs(name)]));
  expect(table(listedFor)).toEqual(table(needsOf));
});
