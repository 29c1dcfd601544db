import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY, scratch } from 'test-support';
import { expect, test } from 'vitest';
import { CONTESTS, jobFile, runCold, wrongIn } from '../src/contests.js';
import { bundleSize, CORE_AND_ENV, TINY_CORE_AND_ENV } from '../src/size.js';

test('core and env bundle to at most 32 kB', () => expect(bundleSize(CORE_AND_ENV)).toBeLessThanOrEqual(32_000));

test('the tiny core and its env bundle to at most 11 kB', () =>
  expect(bundleSize(TINY_CORE_AND_ENV)).toBeLessThanOrEqual(11_000));

test.each(['js', 'cjs'])('the tiny entries, as .%s, load nothing of the full engine', (extension) => {
  const built = (name) => readFileSync(join(REPOSITORY, `packages/${name}/dist/mini.${extension}`), 'utf8');
  const importsOf = (name) =>
    [...built(name).matchAll(/(?:^import .* from |require\()"(.*?)"/gm)].map(([, from]) => from);
  expect([importsOf('core'), importsOf('env')]).toEqual([[], ['@cfgstack/core/mini']]);
  // The build names each source file in a comment.
  expect(new Set(built('core').match(/(?<=^\/\/ src\/)\w+/gm))).toEqual(new Set(['shared', 'mini']));
});

test.each(CONTESTS)('every entrant of $title gives the same values', ({ entrants, prepare }) => {
  const surroundings = prepare(scratch().dir);
  for (const job of Object.keys(entrants))
    expect([job, wrongIn(runCold(jobFile(job), surroundings))]).toEqual([job, []]);
  expect(wrongIn(runCold(jobFile('empty'), surroundings))).toHaveLength(50);
});
