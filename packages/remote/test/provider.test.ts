import { pollingProvider, TransientError } from '@cfgstack/remote';
import { watch } from '@cfgstack/watch';
import { managerOf } from 'test-support';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, LEVEL, levelOf } from './rig/observe.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const INTERVAL = 1000;

/** A store whose `state.level` is its value, an error to throw, or a function that gives the value. */
function storeOf(level, options, more) {
  const state = { level, signals: [], times: [] };
  const store = {
    name: 'store',
    place: 'the store',
    async fetch(signal) {
      state.signals.push(signal);
      state.times.push(performance.now());
      if (state.level instanceof Error) throw state.level;
      return typeof state.level === 'function' ? state.level() : state.level;
    },
    fingerprint: (data) => data,
    sources: (data) => ({ tree: { level: data } }),
    ...more,
  };
  return { state, provider: pollingProvider(store, { interval: INTERVAL, ...options }) };
}

async function settled(promise) {
  const [result] = await Promise.all([promise, vi.runAllTimersAsync()]);
  return result;
}

describe('a load', () => {
  const never = () => new Promise(() => {});

  test('retries a transient failure with growing pauses, and no other', async () => {
    const { state, provider } = storeOf(new TransientError('is busy'), {}, { retries: 3 });
    expect(await settled(failureOf(provider))).toContain('the store is busy');
    const pauses = state.times.slice(1).map((time, index) => time - state.times[index]);
    expect(pauses).toHaveLength(3);
    for (const [index, pause] of pauses.entries()) {
      expect(pause).toBeGreaterThanOrEqual(50 * 2 ** index);
      expect(pause).toBeLessThanOrEqual(100 * 2 ** index);
    }
    state.level = new Error('is locked');
    expect(await settled(failureOf(provider))).toContain('the store is locked');
    expect(state.times).toHaveLength(5);
  });

  test('waits as long as the server asks, unless that is beyond the timeout', async () => {
    const patient = storeOf(new TransientError('is busy', { retryAfter: 3000 }), {}, { retries: 1 });
    await settled(failureOf(patient.provider));
    expect(patient.state.times[1] - patient.state.times[0]).toBe(3000);
    const hurried = storeOf(new TransientError('is busy', { retryAfter: 3000 }), { timeout: 2000 });
    await settled(failureOf(hurried.provider));
    expect(hurried.state.times).toHaveLength(1);
  });

  test('ends at the timeout though the store ignores its signal', async () => {
    const { state, provider } = storeOf(never, { timeout: 500 });
    expect(await settled(failureOf(provider))).toContain('the store gave no answer within the timeout of 500 ms');
    expect(state.signals[0].aborted).toBe(true);
  });

  test('keeps the last failure when the timeout ends the retries', async () => {
    const { provider } = storeOf(new TransientError('is busy'), { timeout: 500 }, { retries: 100 });
    expect(await settled(failureOf(provider))).toMatch(/is busy\n.*until the timeout of 500 ms/);
  });

  test("stops the store, and its own timers, at the caller's signal", async () => {
    const { state, provider } = storeOf(never);
    const caller = new AbortController();
    const loading = managerOf(provider).loadAsync(LEVEL, { signal: caller.signal });
    await vi.advanceTimersByTimeAsync(1);
    caller.abort();
    await expect(loading).rejects.toThrow();
    await vi.advanceTimersByTimeAsync(1);
    expect([state.signals[0].aborted, vi.getTimerCount()]).toEqual([true, 0]);
  });

  test('keeps the cause of a failure', async () => {
    const { provider } = storeOf(new Error('is locked', { cause: new Error('by its owner') }));
    expect(await failureOf(provider)).toMatch(/is locked.*by its owner/s);
  });

  test('points out an unknown option, even when it fails', async () => {
    const { provider } = storeOf(new Error('is locked'), { tokn: 'x' }, { optionNames: ['token'] });
    const { warnings } = await managerOf(provider).explainAsync(LEVEL);
    expect(warnings).toMatchObject([{ advisory: true, message: expect.stringMatching(/tokn.*token/) }]);
  });

  test.each([
    [{ timeout: '5s' }, {}, 'the timeout option must be'],
    [{ interval: 0 }, {}, 'the interval option must be'],
    [{}, { retries: -1 }, 'the retries option must be'],
  ])('refuses %j %j, as a watch does', async (options, more, reason) => {
    const { state, provider } = storeOf('one', options, more);
    const errors = [];
    provider.watch(vi.fn(), (error) => errors.push(error.message));
    expect([await failureOf(provider), ...errors]).toEqual(Array(2).fill(expect.stringContaining(reason)));
    expect(state.times).toEqual([]);
  });
});

describe('a watch', () => {
  const polls = (count) => vi.advanceTimersByTimeAsync(count * INTERVAL);

  /** A watch that has had its first call of `onChange`. */
  async function watching() {
    const { state, provider } = storeOf('one');
    const [onChange, onError] = [vi.fn(), vi.fn()];
    const stop = provider.watch(onChange, onError);
    onTestFinished(stop);
    await polls(1);
    expect(onChange).toHaveBeenCalledOnce();
    onChange.mockClear();
    return { state, provider, onChange, onError, stop };
  }

  test('tells once of a change, and not of polls that find none', async () => {
    const { state, provider, onChange } = await watching();
    await levelOf(provider);
    await polls(5);
    expect(onChange).not.toHaveBeenCalled();
    state.level = 'two';
    await polls(5);
    expect(onChange).toHaveBeenCalledOnce();
  });

  test.each([
    ['failed', new Error('is locked')],
    ['saw a change that was undone before the next poll', 'two'],
  ])('tells again after a load that %s', async (_, during) => {
    const { state, provider, onChange } = await watching();
    state.level = during;
    await levelOf(provider).catch(() => {});
    state.level = 'one';
    await polls(3);
    expect(onChange).toHaveBeenCalledOnce();
  });

  test('reports each poll that fails, and tells of the end of an outage, with or without a change', async () => {
    const { state, onChange, onError } = await watching();
    let failedPolls = 0;
    for (const [outage, level] of ['two', 'two'].entries()) {
      state.level = () => Promise.reject(new Error('is locked')).finally(() => failedPolls++);
      await polls(3);
      state.level = level;
      await polls(3);
      expect([onError.mock.calls.length, onChange.mock.calls.length]).toEqual([failedPolls, outage + 1]);
    }
    expect(onError.mock.calls[0][0].message).toBe(
      'store cannot be polled, and will be tried again: the store is locked',
    );
  });

  test('goes on after listeners that throw', async () => {
    const { state, onChange, onError } = await watching();
    const thrown = new Error('from the listener');
    for (const listener of [onChange, onError]) {
      listener.mockImplementation(() => {
        throw thrown;
      });
    }
    for (const level of ['two', 'three']) {
      state.level = level;
      await polls(2);
    }
    expect(onError.mock.calls).toEqual([[thrown], [thrown]]);
  });

  test('stopped during a poll, it ends that and leaves no timer', async () => {
    const { state, onChange, onError, stop } = await watching();
    state.level = () => new Promise(() => {});
    await polls(2);
    stop();
    await polls(0);
    expect([state.signals.at(-1).aborted, vi.getTimerCount()]).toEqual([true, 0]);
    expect([onChange.mock.calls, onError.mock.calls]).toEqual([[], []]);
  });

  test('is not offered with interval: false', () => {
    expect(storeOf('one', { interval: false }).provider.watch).toBeUndefined();
  });
});

describe('under @cfgstack/watch', () => {
  const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

  async function watching(options, more) {
    const { state, provider } = storeOf('one', options, { retries: 0, ...more });
    const [errors, levels] = [[], []];
    const live = await watch(managerOf(provider), LEVEL, {
      onChange: ({ current }) => levels.push(current.level),
      onError: (error) => errors.push(error.message),
    });
    onTestFinished(live.close);
    return { state, provider, live, errors, levels };
  }

  test('a second outage shows in the status, though no poll saw the recovery', async () => {
    const { state, live, errors } = await watching();
    for (const outages of [1, 2]) {
      state.level = new Error('is locked');
      await pass(30 * INTERVAL);
      expect(live.status.behind).toBe(true);
      expect(errors.filter((message) => message.includes('cannot be polled'))).toHaveLength(outages);
      state.level = 'one';
      await live.reload();
      expect(live.status.behind).toBe(false);
    }
  });

  test.each([
    ['beyond the timeout', 600_000, 600_000],
    ['within the timeout', 15_000, 15_000],
    ['of a year, for an hour', 31e9, 3_600_000],
  ])('polls and reloads obey a retryAfter %s', async (_, retryAfter, quiet) => {
    const { state, live } = await watching();
    state.level = new TransientError('is busy', { retryAfter });
    await live.reload();
    state.level = 'two';
    await pass(quiet - 1);
    expect([state.times.length, live.status.behind]).toEqual([2, true]);
    await pass(2 * INTERVAL);
    expect([live.current.level, live.status.behind]).toEqual(['two', false]);
  });

  test("a load of the program's own is sent in spite of a retryAfter, and its success ends the wait", async () => {
    const { state, provider, live } = await watching();
    state.level = new TransientError('is busy', { retryAfter: 600_000 });
    await live.reload();
    state.level = 'two';
    expect(await levelOf(provider)).toBe('two');
    expect((await live.reload()).current.level).toBe('two');
  });

  test.each([
    [499, ['two']],
    [501, ['default', 'two']],
  ])('a store that is blank for %i ms gives %j', async (duration, expected) => {
    const { state, live, levels } = await watching({ interval: false }, { isBlank: (level) => level === '' });
    state.level = '';
    live.reload();
    await pass(duration);
    state.level = 'two';
    await pass(1);
    await live.reload();
    expect(levels).toEqual(expected);
  });

  test('a store that has been blank all along holds up no reload', async () => {
    const { state, live } = await watching({ interval: false }, { isBlank: () => true });
    await live.reload();
    expect(state.times).toHaveLength(2);
  });
});
