import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';
import { runSteps } from './guide-runner.js';
import { stepsOf } from './guide-steps.js';
import { EXPECTED, outside, sharedBuilds } from './outside.js';
import { section, writeFiles } from './pages.js';

const { project, repository } = outside();
const clone = repository('cfgstack');
const [install, ...sample] = stepsOf('README.md', readFileSync(join(REPOSITORY, 'README.md'), 'utf8'));

const route = (client) => section('docs/installation.md', `From tarballs, with ${client}`);
const shell = (dir, script) => run(dir, 'bash', ['-e', '-c', script], sharedBuilds());

beforeAll(() => {
  shell(clone, route('npm').blocks('sh')[0]);
});

test("the README's first steps print what it says", () => runSteps([install, ...sample], clone, sharedBuilds()));

test.each(['npm', 'pnpm'])("%s installs the tarballs as the manual says, for the README's sample", async (client) => {
  const app = project(`with-${client}`);
  route(client).writeFilesTo(app);
  shell(app, route(client).blocks('sh').at(-1));

  expect(run(app, 'node', ['yaml-only.cjs'])).toBe(EXPECTED);
  await runSteps(sample, app);
});

test("pnpm's hook at the root of a workspace serves every member", async () => {
  const workspace = project('workspace');
  writeFiles(workspace, { 'pnpm-workspace.yaml': 'packages: [apps/*]\n' });
  route('pnpm').writeFilesTo(workspace);
  for (const name of ['api', 'worker']) {
    const member = join(workspace, 'apps', name);
    writeFiles(member, { 'package.json': JSON.stringify({ name }) });
    shell(member, route('pnpm').blocks('sh').at(-1).replace('../cfgstack', '../../../cfgstack'));
    await runSteps(sample, member);
  }
});
