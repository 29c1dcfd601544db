import { ConfigError, field } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { managerOf, printed, runNode, scratch } from 'test-support';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { watching } from './watching.js';

const schema = { n: field.int() };
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
const hang = () => new Promise(() => {});
const down = () => Promise.reject(new Error('unreachable'));
const giving = (n) => () => ({ tree: { n } });

/** A provider that reads as the last `change` said, and keeps each read's context and time. */
function store(read = giving(0)) {
  const provider = {
    name: 'store',
    reads: [],
    stop: vi.fn(),
    read(context) {
      provider.reads.push({ context, at: Date.now() });
      return provider.answer(context);
    },
    answer: read,
    watch(onChange, onError) {
      Object.assign(provider, { onChange, onError });
      return provider.stop;
    },
    change(answer) {
      provider.answer = answer;
      provider.onChange();
      return pass(0);
    },
  };
  return provider;
}

async function watchingStore(options) {
  const provider = store();
  return { provider, ...(await watching(schema, provider, options)) };
}

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

describe('time limits', () => {
  test('a reload has 30 seconds, after which its provider is named and told to stop', async () => {
    const { provider, live, errors } = await watchingStore();
    await provider.change(hang);
    const { signal } = provider.reads[1].context;
    await pass(29_999);
    expect([errors, signal.aborted]).toEqual([[], false]);
    await pass(1);
    expect(errors).toMatchObject([{ issues: [{ code: 'source', provider: 'store' }] }]);
    expect([signal.aborted, live.current.n]).toEqual([true, 0]);
  });

  test('any number of hangs leaves it alive', async () => {
    const { provider, live } = await watchingStore({ timeout: 500 });
    for (let count = 0; count < 5; count++) await provider.change(hang);
    await provider.change(giving(1));
    await pass(501);
    expect(live.current.n).toBe(1);
  });

  test('the first load has no limit unless one is given', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 3_600_000, { tree: { n: 1 } }));
    const patient = watching(schema, store(slow));
    const hasty = watch(managerOf(store(slow)), schema, { timeout: 100 }).catch((error) => error);
    await pass(3_600_000);
    expect((await patient).live.current.n).toBe(1);
    expect(await hasty).toMatchObject({ issues: [{ code: 'source', provider: 'store' }] });
  });

  test('Infinity takes the limit off reloads', async () => {
    const { provider, errors } = await watchingStore({ timeout: Infinity });
    await provider.change(hang);
    await pass(3_600_000);
    expect([errors, provider.reads[1].context.signal.aborted]).toEqual([[], false]);
  });

  test.each([0, -1, '5s', Number.NaN])('a timeout of %s is refused, and leaves nothing open', async (timeout) => {
    const provider = store();
    await expect(watch(managerOf(provider), schema, { timeout })).rejects.toThrow('timeout');
    expect(provider.stop).toHaveBeenCalledOnce();
  });

  test('providers are told which loads are reloads', async () => {
    const { provider, live } = await watchingStore();
    await live.reload();
    expect(provider.reads.map(({ context }) => context.reloading)).toEqual([false, true]);
  });
});

describe('closing', () => {
  test('close() settles a reload() whose provider never answers', async () => {
    const { provider, live } = await watchingStore();
    provider.answer = hang;
    const pending = live.reload();
    await live.close();
    expect((await pending).error.message).toMatch(/closed/);
    await pass(0);
    expect([provider.reads[1].context.signal.aborted, vi.getTimerCount()]).toEqual([true, 0]);
  });

  test('a signal closes it', async () => {
    const controller = new AbortController();
    const { provider, live } = await watchingStore({ signal: controller.signal });
    controller.abort();
    expect(provider.stop).toHaveBeenCalledOnce();
    expect((await live.reload()).error.message).toMatch(/closed/);
  });

  test('a signal ends a first load that hangs', async () => {
    const [provider, controller] = [store(hang), new AbortController()];
    const starting = watch(managerOf(provider), schema, { signal: controller.signal });
    controller.abort();
    await expect(starting).rejects.toBeInstanceOf(ConfigError);
    expect(provider.stop).toHaveBeenCalledOnce();
  });

  test('a listener may reload or close', async () => {
    const seen = [];
    const { provider, live } = await watchingStore({
      onChange({ current }) {
        seen.push(current.n);
        provider.answer = giving(current.n + 1);
        return current.n < 3 ? live.reload() : live.close();
      },
    });
    await provider.change(giving(1));
    await provider.change(giving(9));
    expect(seen).toEqual([1, 2, 3]);
  });
});

test('of two loads that overlap, the later one may have read the older values, so it is made again', async () => {
  const { provider, live, changes } = await watchingStore();
  const answers = [];
  provider.answer = () => new Promise((resolve) => answers.push((n) => resolve({ tree: { n } })));
  const [first, second] = [live.reload(), live.reload()];
  answers[0](2);
  await first;
  answers[1](1);
  answers[2](2);
  expect((await second).current.n).toBe(2);
  expect(changes.map(({ current }) => current.n)).toEqual([2]);
});

describe('retries', () => {
  const gaps = ({ reads }) => reads.slice(2).map(({ at }, index) => at - reads[index + 1].at);

  test.each([
    [0, [200, 400, 800, 1600, 3200, 6400, 12_800, 25_600, 30_000, 30_000]],
    [0.5, [150, 300, 600, 1200, 2400, 4800, 9600, 19_200, 22_500, 22_500]],
  ])('the wait doubles up to 30 seconds, less a random part of %s halves', async (random, expected) => {
    vi.spyOn(Math, 'random').mockReturnValue(random);
    const { provider, live, errors } = await watchingStore();
    await provider.change(down);
    await pass(120_000);
    expect(gaps(provider).slice(0, 10)).toEqual(expected);
    expect(errors).toHaveLength(1);

    provider.answer = giving(1);
    await pass(30_000);
    expect([live.current.n, vi.getTimerCount()]).toEqual([1, 0]);
    await provider.change(down);
    await pass(200);
    expect(gaps(provider).at(-1)).toBe(expected[0]);
  });

  test.each([
    ['an invalid value', giving('bad')],
    ['a syntax error', ({ fail }) => void fail({ code: 'source', message: 'is malformed', file: 'a', line: 3 }) ?? []],
  ])('%s is not tried again', async (_, answer) => {
    const { provider, errors } = await watchingStore();
    await provider.change(answer);
    await pass(120_000);
    expect([provider.reads.length, errors.length]).toEqual([2, 1]);
  });

  test('a change does not wait for the retry', async () => {
    const { provider, live } = await watchingStore();
    await provider.change(down);
    await pass(60_000);
    await provider.change(giving(1));
    expect(live.current.n).toBe(1);
  });

  test("a change that a provider's failed watch has missed is loaded", async () => {
    const { provider, live, errors } = await watchingStore();
    provider.answer = giving(1);
    provider.onError(new Error('connection lost'));
    expect(live.status).toMatchObject({ behind: true, error: errors[0] });
    await pass(200);
    expect([live.current.n, live.status.behind]).toEqual([1, false]);
  });

  test('so is one that was missed while an older, invalid value was being read', async () => {
    const { provider, live } = await watchingStore();
    await provider.change(() => new Promise((resolve) => setTimeout(resolve, 10, { tree: { n: 'bad' } })));
    provider.answer = giving(1);
    provider.onError(new Error('connection lost'));
    await pass(1000);
    expect([live.current.n, live.status.behind]).toEqual([1, false]);
  });

  test('a retry does not keep a finished program running', () => {
    const { dir, write } = scratch();
    const program = write(
      'main.mjs',
      `import { createManager } from '@cfgstack/core';
      import { watch } from '@cfgstack/watch';
      const read = ({ reloading }) => (reloading ? Promise.reject(new Error('unreachable')) : []);
      const live = await watch(createManager().addValueProviders({ name: 'store', read }), {}, { onError() {} });
      console.log((await live.reload()).ok);`,
    );
    expect(runNode([program], { cwd: dir })).toMatchObject({ status: 0, stdout: 'false\n' });
  });
});

describe('status', () => {
  const healthy = { error: undefined, behind: false, behindSince: undefined, restartRequired: [] };

  test('it is behind from the change until a load brings it', async () => {
    const { provider, live, errors } = await watchingStore({ timeout: 1000 });
    await pass(50);
    expect(live.status).toEqual({ ...healthy, loadedAt: new Date(0) });

    const behind = { ...healthy, loadedAt: new Date(0), behind: true, behindSince: new Date(50) };
    await provider.change(hang);
    expect(live.status).toEqual(behind);
    await pass(5000);
    expect(errors).toHaveLength(1);
    expect(live.status).toEqual({ ...behind, error: errors[0] });

    await provider.change(giving(0));
    expect(live.status).toEqual({ ...healthy, loadedAt: new Date(5050) });
  });

  test('a poll under way is not behind', async () => {
    const { provider, live } = await watchingStore({ interval: 100 });
    provider.answer = hang;
    await pass(150);
    expect([provider.reads.length, live.status.behind]).toEqual([2, false]);
  });

  test('a pin is in restartRequired, and is not behind', async () => {
    const provider = store();
    const { live } = await watching({ n: field.int({ reloadable: false }) }, provider);
    await provider.change(giving(1));
    expect(live.status).toMatchObject({ ...healthy, restartRequired: ['n'] });
  });
});

describe('causes', () => {
  const fetchFailed = () => new Error('fetch failed', { cause: new Error('refused by https://app:hunter2@store/') });

  test("a failed read's are in its issue, without passwords", async () => {
    const { provider, errors } = await watchingStore();
    await provider.change(() => Promise.reject(fetchFailed()));
    expect(errors[0].message).toMatch(/fetch failed.*refused by/s);
    expect(printed([errors, errors[0].issues])).not.toContain('hunter2');
  });

  test("a failed watch's are printed, without passwords, and a circle of them ends", async () => {
    const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { provider } = await watchingStore({ onError: undefined });
    const error = fetchFailed();
    error.cause.cause = error;
    provider.onError(error);
    expect(stderr.mock.calls).toEqual([[expect.stringMatching(/^Configuration watch: fetch failed: refused by \S+$/)]]);
    expect(printed(stderr.mock.calls)).not.toContain('hunter2');
  });
});
