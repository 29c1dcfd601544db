import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, renameSync, rmSync, symlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { createFileWatcher } from '@cfgstack/file';
import { PATIENCE, scratch } from 'test-support';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';

afterEach(() => vi.useRealTimers());

/** Counts the calls for some paths. With the poll stopped, only the file system's events can cause one. */
function following(paths, { poll = false } = {}) {
  if (!poll) vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const watcher = createFileWatcher();
  for (const path of paths) watcher.follow(path);
  const seen = { calls: 0, watcher };
  seen.stop = watcher.watch(() => seen.calls++, expect.unreachable);
  onTestFinished(seen.stop);
  seen.after = async (change) => {
    const before = seen.calls;
    change();
    // Not `vi.waitFor`, which would advance the stopped poll.
    for (let waited = 0; seen.calls === before && waited < PATIENCE; waited += 10) await pause(10);
    expect(seen.calls).toBe(before + 1);
  };
  return seen;
}

/** Lets a watcher that began later report two saves, by when any earlier call would have come. */
async function quietSpell(write) {
  const clock = following([write('clock/file', '')], { poll: true });
  for (const text of ['a', 'b']) await clock.after(() => write('clock/file', text));
}

test('one save is one call, in place or by renaming', async () => {
  const { write } = scratch();
  const file = write('app/a', '1');
  const seen = following([file]);
  await seen.after(() => write('app/a', '2'));
  await seen.after(() => renameSync(write('app/a.tmp', '3'), file));
  await seen.after(() => write('app/a', '4'));
  await quietSpell(write);
  expect(seen.calls).toBe(3);
});

test('a neighbour of the file is no change', async () => {
  const { write } = scratch();
  const seen = following([write('app/a', '1')]);
  write('app/log', 'line');
  await quietSpell(write);
  expect(seen.calls).toBe(0);
});

test('a file may appear, in folders that do not exist yet', async () => {
  const { dir, write } = scratch();
  const seen = following([join(dir, 'x/y/a')]);
  await seen.after(() => write('x/y/a', '1'));
  await seen.after(() => write('x/y/a', '2'));
});

test('a folder that is removed and made again at once is still watched', async () => {
  const { dir, write } = scratch();
  const seen = following([write('app/a', '1')]);
  for (const round of [1, 2, 3]) {
    await seen.after(() => {
      rmSync(join(dir, 'app'), { recursive: true });
      write('app/a', `new ${round}`);
    });
    await seen.after(() => write('app/a', `edited ${round}`));
  }
});

test('a followed directory reports files that come, change and go', async () => {
  const { dir, write } = scratch();
  const seen = following([dir]);
  await seen.after(() => write('a', '1'));
  await seen.after(() => write('a', '22'));
  await seen.after(() => rmSync(join(dir, 'a')));
});

test('a link is followed to a target in another folder', async () => {
  const { dir, write } = scratch();
  symlinkSync(write('elsewhere/target', '1'), join(dir, 'link'));
  await following([join(dir, 'link')]).after(() => write('elsewhere/target', '2'));
});

test('the poll sees a link swapped further up the path', async () => {
  const { dir, write } = scratch();
  write('one/config/a', '1');
  write('two/config/a', '2');
  symlinkSync('one', join(dir, 'current'));
  symlinkSync('two', join(dir, 'next'));
  const seen = following([join(dir, 'current/config/a')], { poll: true });
  await seen.after(() => renameSync(join(dir, 'next'), join(dir, 'current')));
  await seen.after(() => write('two/config/a', '3'));
});

test('a path may be followed once the watch has begun', async () => {
  const { write } = scratch();
  const seen = following([]);
  seen.watcher.follow(write('a', '1'));
  await seen.after(() => write('a', '2'));
});

test('a file that never stands still is reported all the same', async () => {
  const { write } = scratch();
  const seen = following([write('a', '')], { poll: true });
  let count = 0;
  const writer = setInterval(() => write('a', `${count++}`), 2);
  onTestFinished(() => clearInterval(writer));
  await vi.waitFor(() => expect(seen.calls).toBeGreaterThan(0), PATIENCE);
});

test.skipIf(process.platform === 'win32')('text that passes through a pipe is no change', async () => {
  const { dir, write } = scratch();
  mkdirSync(join(dir, 'app'));
  const pipe = join(dir, 'app/pipe');
  execFileSync('mkfifo', [pipe]);
  const seen = following([pipe]);
  const descriptor = openSync(pipe, 'r+');
  writeSync(descriptor, 'n: 1');
  closeSync(descriptor);
  await quietSpell(write);
  expect(seen.calls).toBe(0);
});

test('stopping one subscription drops its pending call and leaves the other', async () => {
  const { write } = scratch();
  const seen = following([write('app/a', '1')]);
  const stopped = vi.fn();
  const stop = seen.watcher.watch(stopped, stopped);
  await seen.after(() => {
    write('app/a', '2');
    stop();
  });
  await quietSpell(write);
  expect(stopped).not.toHaveBeenCalled();
});

test('what onChange throws goes to onError', async () => {
  const { write } = scratch();
  const watcher = createFileWatcher();
  watcher.follow(write('a', '1'));
  const onError = vi.fn();
  onTestFinished(watcher.watch(() => JSON.parse('{'), onError));
  write('a', '2');
  await vi.waitFor(() => expect(onError).toHaveBeenCalledWith(expect.any(SyntaxError)), PATIENCE);
});
