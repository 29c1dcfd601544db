import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../src/packages.js';
import { stepsOf } from './guide-steps.js';

/** The files that a guide has its reader write, by name, for checks that go further than the guide does. */
export function filesOfGuide(name) {
  const page = `docs/guides/${name}.md`;
  const steps = stepsOf(page, readFileSync(join(REPOSITORY, page), 'utf8'));
  return Object.fromEntries(steps.filter(({ file }) => file).map(({ file, text }) => [file, text]));
}
