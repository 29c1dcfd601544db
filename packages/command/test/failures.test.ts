import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { json } from '@cfgstack/json';
import { managerOf, PATIENCE, printed, runNode, scratch, withGrowingLimit } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, failureOf, LEVEL, levelOf, sourceError } from '../../remote/test/rig/observe.js';
import { command } from '../src/index.js';
import { prints, sh } from './rig/programs.js';

const KEY = { key: 'level' };

/** A process that has ended may be listed until its parent asks after it. */
const isRunning = (pid) => /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout);

/** A program that ignores SIGTERM, as its child does, and never ends. */
function stubborn() {
  const file = join(scratch().dir, 'pids');
  return {
    argv: sh('trap "" TERM; echo canary; sleep 1000 & echo $$ $! > "$1"; wait', file),
    pids: () => /^(\d+) (\d+)\n/.exec(readFileSync(file, 'utf8')).slice(1),
  };
}

test.each([
  [
    'an exit code',
    sh('echo canary; echo canary >&2; exit 3'),
    /^.*sh, the command for level, failed with exit code 3; its own/,
  ],
  ['silence', ['false'], /exit code 1, and gave no reason/],
  ['a signal', sh('echo canary; kill -KILL $$'), /was ended by SIGKILL/],
  ['a known cause', sh('echo "canary: you are not currently signed in" >&2; exit 1'), /it is not logged in; log in/],
  ['an absent program', ['no-such-program', 'canary'], /no-such-program.* was not found; install it/],
  ['an absent file', ['./no/such'], /was not found; correct the path/],
  ['a whole line', ['login --token a/canary'], /the program.* give each argument as an item/],
  ['an assignment', ['TOKEN=canary', 'env'], /the program.* was not found/],
  ['a file that is no program', [fileURLToPath(import.meta.url)], /not an executable file/],
  ['text in place of a list', 'echo canary', /must be a list of the program and its arguments/],
  ['an empty list', [], /must be a list/],
  ['an unset argument', ['echo', undefined], /item 2 of the command must be text/],
  ['a zero byte', ['echo', 'canary\0'], /item 2 of the command/],
])('%s is explained, and nothing is shown', async (_, argv, cause) => {
  const error = await sourceError(command(argv, KEY));
  expect(error.issues[0].message).toMatch(cause);
  expect(printed(error)).not.toContain('canary');
});

test.each([
  [{ cwd: '/no/such' }, '/no/such is not a folder'],
  [{ env: { TOKEN: 'canary\0' } }, 'TOKEN in the env option must be text'],
  [{ env: 'A=canary' }, 'the env option must be an object'],
  [{ timeout: '5s' }, 'the timeout option must be a number'],
  [{ interval: 0 }, 'the interval option must be a number'],
  [{ maxBytes: Number.NaN }, 'the maxBytes option must be a number'],
])('the option %o is refused', async (options, cause) => {
  const message = await failureOf(command(prints('a'), { ...KEY, ...options }));
  expect(message).toContain(cause);
  expect(message).not.toContain('canary');
});

test('output is read up to the limit, and a program that goes on is ended', async () => {
  expect(await levelOf(command(prints('12345'), { ...KEY, maxBytes: 5 }))).toBe('12345');
  expect(await failureOf(command(prints('123456'), { ...KEY, maxBytes: 5 }))).toContain('limit of 5 bytes');
  expect(await failureOf(command(['yes'], { format: json }))).toContain('limit of 16 MiB');
});

test('a flood on stderr does not block the program', async () => {
  expect(await levelOf(command(sh('head -c 3000000 /dev/zero >&2; echo a'), KEY))).toBe('a');
});

test('the timeout ends the program and its children', () =>
  withGrowingLimit(200, async (timeout) => {
    const { argv, pids } = stubborn();
    expect(await failureOf(command(argv, { ...KEY, timeout }))).toContain(`within the timeout of ${timeout} ms`);
    const started = pids();
    await eventually(() => expect(started.filter(isRunning)).toEqual([]));
  }));

test("the load's signal ends them too", async () => {
  const { argv, pids } = stubborn();
  const caller = new AbortController();
  const loading = managerOf(command(argv, KEY)).loadAsync(LEVEL, { signal: caller.signal });
  expect((await eventually(pids)).map(isRunning)).toEqual([true, true]);
  caller.abort();
  await expect(loading).rejects.toThrow('cancelled');
  await eventually(() => expect(pids().filter(isRunning)).toEqual([]));
});

/** A script that leaves a process behind, which the test ends. */
function leaving(redirection) {
  const file = join(scratch().dir, 'pid');
  onTestFinished(() => spawnSync('sh', ['-c', 'kill $(cat "$0")', file]));
  return sh(`sleep 1000 ${redirection} & echo $! >> "$1"; echo a`, file);
}

test('an agent that keeps stderr open holds up neither the load nor the exit, and stdin is left alone', () => {
  const main = scratch().write(
    'main.mjs',
    `import { readFileSync } from 'node:fs';
    import { command } from '@cfgstack/command';
    import { createManager, field } from '@cfgstack/core';
    const manager = createManager().addValueProviders(
      command(${JSON.stringify(leaving('>/dev/null'))}, { key: 'a', timeout: ${PATIENCE} }),
      command(['sh', '-c', 'cat; echo b'], { key: 'b' }),
    );
    const { a, b } = await manager.loadAsync({ a: field.string(), b: field.string() });
    console.log(a, b, readFileSync(0, 'utf8'));`,
  );
  expect(runNode([main], { input: 'input' })).toMatchObject({ status: 0, stdout: 'a b input\n', stderr: '' });
});

test('output that is still open is not taken as whole', () =>
  withGrowingLimit(200, async (timeout) => {
    expect(await failureOf(command(leaving(''), { ...KEY, timeout }))).toContain('left a process behind');
  }));
