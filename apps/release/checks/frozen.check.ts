import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';
import { npmInstall, outside, tarballs, tool } from './outside.js';

const { project } = outside();
const FROZEN = join(REPOSITORY, 'apps/release/frozen');
const RELEASES = readdirSync(FROZEN).filter((name) => name !== 'README.md');

test.each(RELEASES)('the program and the plugin written for %s compile and run', (release) => {
  const app = project(`frozen-${release}`, { type: 'module' });
  cpSync(join(FROZEN, release), app, { recursive: true });
  // These files are committed. Of a .env file that is not, `check -e` advises that a deploy may lack it.
  run(app, 'git', ['init']);
  run(app, 'git', ['add', '--force', '.']);
  npmInstall(app, ...tarballs.values(), '@types/node@20');
  expect(run(app, tool('tsc'), [])).toBe('');

  const tests = readdirSync(join(app, 'out'), { recursive: true })
    .filter((path) => path.endsWith('.test.js'))
    .map((path) => join('out', path));
  expect(run(app, 'node', ['--test', '--test-reporter=tap', ...tests])).toMatch(/^# pass [1-9]\d+\n# fail 0$/m);
});
