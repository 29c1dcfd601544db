import fs from 'node:fs';
import { field } from '@cfgstack/core';
import { createFileWatcher, defineFormat } from '@cfgstack/file';
import { yaml } from '@cfgstack/yaml';
import { managerOf, scratch } from 'test-support';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { once } from './volume.js';

afterEach(() => vi.useRealTimers());

const schema = { a: field.int({ default: -1 }), b: field.int({ default: -1 }) };
const reload = (manager) => manager.loadAsync(schema, { reloading: true });

/** Takes a writer's next step after each look that the kit takes at the file, so that no test depends on a clock. */
function afterEachLook(file, step) {
  const { stat } = fs.promises;
  vi.spyOn(fs.promises, 'stat').mockImplementation((path) => stat(path).finally(() => path === file && step()));
}

describe('a reload waits for a file', () => {
  test.each([
    ['that is emptied, and written well after', ['', '', '', '', '', 'a: 2\nb: 2']],
    ['that is written in pieces', ['a: 2', 'a: 2\n', 'a: 2\nb: 2']],
    ['that is removed, and made again well after', [undefined, undefined, undefined, undefined, 'a: 2\nb: 2']],
  ])('%s', async (_, states) => {
    const file = scratch().write('a.yaml', 'a: 1\nb: 1');
    const manager = managerOf(yaml(file, { optional: true }));
    await reload(manager);
    let done = 0;
    function step() {
      const index = done++;
      if (index >= states.length || (index > 0 && states[index] === states[index - 1])) return;
      if (states[index] === undefined) fs.rmSync(file);
      else fs.writeFileSync(file, states[index]);
    }
    step();
    afterEachLook(file, step);
    expect(await reload(manager)).toEqual({ a: 2, b: 2 });
  });

  test('that is new in a directory', async () => {
    const { dir, write } = scratch();
    const manager = managerOf(yaml(dir));
    manager.load(schema);
    write('a.yaml', 'a: [');
    const finish = once(() => write('a.yaml', 'a: 2\nb: 2'));
    afterEachLook(`${dir}/a.yaml`, finish.read);
    expect(await reload(manager)).toEqual({ a: 2, b: 2 });
  });

  test('whose writer starts just as it is read', async () => {
    const { write } = scratch();
    let writer = once(() => {});
    const format = defineFormat({ ...yaml.format, refine: (parsed) => writer.read() && parsed });
    const manager = managerOf(format([write('a.yaml', 'a: 1'), write('b.yaml', 'b: 1')]));
    await reload(manager);
    writer = once(() => {
      const file = write('b.yaml', '');
      afterEachLook(file, once(() => write('b.yaml', 'b: 2')).read);
    });
    expect(await reload(manager)).toEqual({ a: 1, b: 2 });
  });

  test('behind a provider that wraps it and expects an answer at once', async () => {
    const { write } = scratch();
    const inner = yaml(write('a.yaml', 'a: 1'));
    const manager = managerOf({ name: 'wrapper', read: (context) => ({ ...inner.read(context)[0], secret: true }) });
    manager.load(schema);
    afterEachLook(write('a.yaml', ''), once(() => write('a.yaml', 'a: 2\nb: 2')).read);
    expect(await reload(manager)).toEqual({ a: 2, b: 2 });
  });

  test('and fails if it never stands still', async () => {
    // A copy of the kit whose waits take no time.
    vi.resetModules();
    vi.stubGlobal('setTimeout', (callback) => setImmediate(callback));
    const hasty = await import('@cfgstack/file').finally(() => vi.unstubAllGlobals());
    const file = scratch().write('a.yaml', 'a: 1');
    const manager = managerOf(hasty.defineFormat(yaml.format)(file));
    manager.load(schema);
    afterEachLook(file, () => fs.appendFileSync(file, '\n'));
    await expect(reload(manager)).rejects.toMatchObject({
      issues: [{ code: 'source', file, message: expect.stringContaining('still being written') }],
    });
  });

  test('but takes one that stays empty, under fake timers too', async () => {
    const { write } = scratch();
    const manager = managerOf(yaml(write('a.yaml', 'a: 1')));
    manager.load(schema);
    write('a.yaml', '');
    vi.useFakeTimers();
    expect(await reload(manager)).toEqual({ a: -1, b: -1 });
  });
});

test('a first load does not wait, and a reload of a settled file parses it once', async () => {
  const parse = vi.fn(yaml.format.parse);
  const manager = managerOf(defineFormat({ ...yaml.format, parse })(scratch().write('a.yaml', 'a: 1')));
  const stat = vi.spyOn(fs.promises, 'stat');
  await manager.loadAsync(schema);
  expect(stat).not.toHaveBeenCalled();
  await reload(manager);
  expect(parse).toHaveBeenCalledTimes(2);
});

describe('the poll', () => {
  /** Starts a watch whose poll the test drives. */
  function polled(watchable) {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const onChange = vi.fn();
    onTestFinished(watchable.watch(onChange, expect.unreachable));
    return onChange;
  }

  async function until(condition) {
    while (!condition()) {
      vi.advanceTimersByTime(1000);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }

  test('leaves a path that the schema no longer reads, and keeps those of another schema', async () => {
    const { write } = scratch();
    const choice = { name: 'choice', variable: () => choice.file, read: () => [] };
    const provider = yaml({ env: 'CFGSTACK_FILE' });
    const manager = managerOf(choice, provider);
    polled(provider);
    const files = ['other', '1', '2', '3'].map((name) => write(`${name}.yaml`, '# nothing'));
    for (const file of files) {
      choice.file = file;
      manager.load(file === files[0] ? {} : schema);
    }
    const stat = vi.spyOn(fs.promises, 'stat');
    const looked = () => stat.mock.calls.map(([path]) => path).filter((path) => path.endsWith('.yaml'));
    await until(() => looked().includes(files[3]));
    expect(new Set(looked())).toEqual(new Set([files[0], files[3]]));
  });

  test('makes no call that blocks, and no more calls while one is stalled', async () => {
    const watcher = createFileWatcher();
    const { write } = scratch();
    watcher.follow(write('a', '1'));
    const onChange = polled(watcher);
    const blocking = [vi.spyOn(fs, 'statSync'), vi.spyOn(fs, 'readdirSync'), vi.spyOn(fs.realpathSync, 'native')];
    let release = () => {};
    const stalled = new Promise((resolve) => {
      release = resolve;
    });
    const { stat } = fs.promises;
    const spy = vi.spyOn(fs.promises, 'stat').mockImplementation((path) => stalled.then(() => stat(path)));
    write('a', '22');
    let rounds = 0;
    await until(() => spy.mock.calls.length > 0 && ++rounds > 20);
    expect(spy).toHaveBeenCalledTimes(1);
    release();
    await until(() => onChange.mock.calls.length > 0);
    for (const call of blocking) expect(call).not.toHaveBeenCalled();
  });
});

test('directories are watched by their real paths', () => {
  const { dir, write } = scratch();
  write('real/a', '1');
  fs.symlinkSync('real', `${dir}/alias`);
  const watch = vi.spyOn(fs, 'watch');
  const watcher = createFileWatcher();
  watcher.follow(`${dir}/alias/a`);
  watcher.watch(expect.unreachable, expect.unreachable)();
  expect(watch.mock.calls.map(([path]) => path)).toEqual([`${dir}/real`]);
});
