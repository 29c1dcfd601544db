import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, test } from 'vitest';
import { REPOSITORY } from '../src/packages.js';
import { useDockerGuideFiles } from './docker-guide.js';
import { runSteps } from './guide-runner.js';
import { stepsOf } from './guide-steps.js';
import { outside, sharedBuilds } from './outside.js';

const GUIDES = readdirSync(join(REPOSITORY, 'docs/guides'))
  .filter((name) => name.endsWith('.md') && name !== 'index.md')
  .map((name) => `docs/guides/${name}`);

/** Further checks of what a guide leaves in its folder. */
const AFTERWARDS = { 'docs/guides/docker-and-ci.md': useDockerGuideFiles };

const { root, repository } = outside();
repository('cfgstack');

// Each guide starts in a folder that holds the clone and nothing else.
beforeEach(() => {
  for (const name of readdirSync(root)) if (name !== 'cfgstack') rmSync(join(root, name), { recursive: true });
});

test.each(GUIDES)('%s works as it is written', async (page) => {
  await runSteps(stepsOf(page, readFileSync(join(REPOSITORY, page), 'utf8')), root, sharedBuilds());
  await AFTERWARDS[page]?.(root);
});
