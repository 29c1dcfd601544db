import { scratch } from 'test-support';
import { expect, test } from 'vitest';
import { CONTESTS, jobFile, runCold, wrongIn } from '../src/contests.js';
import { bundleSize, CORE_AND_ENV } from '../src/size.js';

test('core and env bundle to at most 32 kB', () => expect(bundleSize(CORE_AND_ENV)).toBeLessThanOrEqual(32_000));

test.each(CONTESTS)('every entrant of $title gives the same values', ({ entrants, prepare }) => {
  const surroundings = prepare(scratch().dir);
  for (const job of Object.keys(entrants))
    expect([job, wrongIn(runCold(jobFile(job), surroundings))]).toEqual([job, []]);
  expect(wrongIn(runCold(jobFile('empty'), surroundings))).toHaveLength(50);
});
