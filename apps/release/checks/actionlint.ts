import { spawnSync } from 'node:child_process';
import { REPOSITORY } from '../src/packages.js';
import { run } from '../src/run.js';

const skipsActionlint = spawnSync('actionlint', ['-version']).status !== 0 && !process.env.CFGSTACK_REQUIRE_TOOLS;

/** Throws with what actionlint finds. Gives false if it is not there to ask. */
export function lintWorkflows(...files) {
  if (skipsActionlint) console.warn(`actionlint is not on PATH, so it did not check ${files.join(', ')}.`);
  else run(REPOSITORY, 'actionlint', files);
  return !skipsActionlint;
}
