import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runSteps } from '../checks/guide-runner.js';
import { stepsOf } from '../checks/guide-steps.js';

const block = (language, ...lines) => [`\`\`\`${language}`, ...lines, '```'].join('\n');

async function follow(...parts) {
  const folder = mkdtempSync(join(tmpdir(), 'cfgstack-reader-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await runSteps(stepsOf('guide.md', `${parts.join('\n\n')}\n`), folder);
  return folder;
}

test('files and commands follow the shell from folder to folder', async () => {
  const folder = await follow(
    block('sh', 'mkdir shop && cd shop', 'export WHO=you'),
    "Write `src/it's.txt`:",
    block('text', '$WHO `as` it is'),
    block('console', '$ cat src/*', '$WHO `as` it is', '$ echo $WHO \\', '  "${NODE_ENV-unset}" >&2', 'you unset'),
    block('console', '$ seq 4; echo took 3 ms', '1', '...', '4', 'took ... ms', '$ (exit 3)', '$ echo $?', '3'),
    '<!-- not run: it needs a cluster -->',
    block('sh', 'false'),
  );
  expect(readFileSync(join(folder, "shop/src/it's.txt"), 'utf8')).toBe('$WHO `as` it is\n');
});

test.each([
  ['a command that fails', block('sh', 'echo why', 'false', 'true'), /^guide.md:5: .*This failed.*why/s],
  ['a list that fails', block('sh', 'false && true'), /This failed/],
  ['other output', block('console', '$ echo 1.5', '1x5'), /guide shows:\n1x5\n.*printed:\n1.5/s],
  ['more output', block('console', '$ seq 2', '1'), /guide shows/],
  ['output where none is shown', block('console', '$ echo 1'), /guide shows/],
  ['an exit code that is not shown', block('console', '$ echo no; false', 'no'), /ended with code 1/],
  ['a block that is not run', block('ts', 'const a = 1;'), /^guide.md:5: name this block's file/],
  ['a block inside a list', '- Run:\n  ```sh\n  true\n  ```', /^guide.md:6: start this block/],
])('%s is a failure', async (_, part, message) => {
  await expect(follow(block('sh', 'true'), part)).rejects.toThrow(message);
});
