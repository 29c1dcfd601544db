import { field } from '@cfgstack/core';
import { pollingProvider } from '@cfgstack/remote';
import { watch } from '@cfgstack/watch';
import fc from 'fast-check';
import { managerOf, SEEDED } from 'test-support';
import { afterEach, expect, test, vi } from 'vitest';

const TIMEOUT = 1000;
const INTERVAL = 1700;
/** Longer than the longest wait for a retry and the load after it. */
const LONG_ENOUGH = 40_000;

/** `version` and `copy` are always written together, so a configuration in which they differ is torn. */
const schema = { version: field.int(), copy: field.int(), pin: field.int({ reloadable: false }) };

/**
 * A store that the test drives. A request reads the store and is answered in two separate steps, in any order among
 * requests, so a later load may read older values. A request that is never answered is a hang.
 */
class Store {
  version = 0;
  pin = 0;
  isValid = true;
  /** The requests that are neither answered nor called off. */
  open = [];
  requests = 0;
  /** The messages of the failures that the watch has met, in order. */
  failures = [];
  isSound = true;
  isWatched = false;

  provider = {
    name: 'store',
    read: ({ signal }) => this.#request(signal),
    watch: (notify, fail) => {
      Object.assign(this, { notify, fail, isWatched: true });
      return () => {
        this.isWatched = false;
      };
    },
  };

  #request(signal) {
    this.requests++;
    return new Promise((resolve, reject) => {
      const request = { resolve, reject, began: Date.now() };
      this.open.push(request);
      signal.addEventListener('abort', () => {
        if (this.#end(request) && Date.now() - request.began === TIMEOUT) this.failures.push('timeout');
      });
      if (this.isSound) this.answer(request);
    });
  }

  #end(request) {
    const wasOpen = this.open.includes(request);
    this.open = this.open.filter((other) => other !== request);
    return wasOpen;
  }

  readFor(request) {
    request.tree ??= {
      version: this.isValid ? this.version : `bad-${this.version}`,
      copy: this.version,
      pin: this.pin,
    };
  }

  answer(request) {
    this.readFor(request);
    this.#end(request);
    if (typeof request.tree.version === 'string') this.failures.push(request.tree.version);
    request.resolve({ tree: request.tree });
  }

  refuse(request) {
    this.#end(request);
    this.failures.push(`down-${this.requests}`);
    request.reject(new Error(this.failures.at(-1)));
  }

  write({ isValid = true, pin = this.pin }) {
    Object.assign(this, { version: this.version + 1, isValid, pin });
  }
}

/** The label that the store gave the failure behind an error. */
const labelOf = ({ message }) => /(bad|down|lost)-\d+/.exec(message)?.[0] ?? 'timeout';

async function start(interval) {
  const store = new Store();
  const world = { store, changes: [], errors: [], calls: [], lost: [], isClosed: false, outage: new Set() };
  world.live = await watch(managerOf(store.provider), schema, {
    timeout: TIMEOUT,
    interval,
    onChange: (change) => world.changes.push(change),
    onError: (error) => world.errors.push(labelOf(error)),
  });
  store.isSound = false;
  return world;
}

const withRequest =
  (act) =>
  ({ store }, number) =>
    store.open.length > 0 && act(store, store.open[number % store.open.length]);

function edit({ store }, content) {
  store.write(content);
  store.notify();
}

/** The provider's watch fails. The listener must hear of each reason once while the watch stays behind. */
function failWatch({ live, store, lost, outage, isClosed }, label) {
  if (!isClosed && !outage.has(label)) lost.push(label);
  outage.add(label);
  const error = new Error(label);
  store.fail(error);
  if (!isClosed) expect(live.status, 'every failure reaches the status').toMatchObject({ behind: true, error });
}

const ACTIONS = {
  change: (world) => edit(world, {}),
  changePin: (world, number) => edit(world, { pin: number % 2 }),
  spoil: (world) => edit(world, { isValid: false }),
  loseWatch: (world, number) => failWatch(world, `lost-${number % 2}`),
  changeWhileWatchIsLost(world, number) {
    world.store.write({});
    failWatch(world, `lost-${number % 2}`);
  },
  read: withRequest((store, request) => store.readFor(request)),
  answer: withRequest((store, request) => store.answer(request)),
  refuse: withRequest((store, request) => store.refuse(request)),
  wait: (_, number) => vi.advanceTimersByTimeAsync([1, 150, TIMEOUT / 2, TIMEOUT][number % 4]),
  reload({ live, store, calls }) {
    const call = { since: store.version };
    calls.push(call);
    live.reload().then((result) => Object.assign(call, { result }));
  },
  async close(world) {
    await world.live.close();
    world.atClose ??= { current: world.live.current, told: world.changes.length + world.errors.length };
    world.isClosed = true;
  },
};

const WEIGHTS = { change: 6, read: 6, answer: 12, wait: 6, reload: 5, close: 1 };
const anyAction = fc.oneof(
  ...Object.keys(ACTIONS).map((name) => ({
    arbitrary: fc.tuple(fc.constant(name), fc.nat(3)),
    weight: WEIGHTS[name] ?? 3,
  })),
);

/** What must hold after every action. */
function checkAlways({ live, store, changes, errors, calls, lost, isClosed, atClose }) {
  const versions = [0, ...changes.map(({ current }) => current.version)];
  expect(versions, 'values go only forwards').toEqual([...new Set(versions)].sort((a, b) => a - b));
  expect(live.current).toEqual({ version: versions.at(-1), copy: versions.at(-1), pin: 0 });

  const withoutRepeats = (labels) => labels.filter((label, index) => label !== labels[index - 1]);
  const isLost = (label) => label.startsWith('lost');
  expect(errors.filter(isLost)).toEqual(lost);
  expect(withoutRepeats(errors.filter((label) => !isLost(label))), 'each failure is reported').toEqual(
    withoutRepeats(store.failures),
  );

  for (const { since, result } of calls) {
    if (result?.ok) expect(result.current.version, 'reload() reads anew').toBeGreaterThanOrEqual(since);
  }
  if (isClosed) {
    expect({ current: live.current, told: changes.length + errors.length }).toEqual(atClose);
    expect([store.open, store.isWatched, vi.getTimerCount()]).toEqual([[], false, 0]);
  } else if (live.current.version < store.version) {
    expect(live.status.behind, 'it is never stale in silence').toBe(true);
  }
}

/** What must hold once the store answers again, with no further trigger. */
async function checkInTheEnd(world, interval) {
  const { live, store, calls, isClosed } = world;
  store.isSound = true;
  // Requests that are open by now hang for good.
  await vi.advanceTimersByTimeAsync(LONG_ENOUGH);
  checkAlways(world);
  expect(
    calls.filter(({ result }) => !result),
    'every reload() settles',
  ).toEqual([]);
  if (isClosed) return;

  if (store.isValid) {
    expect(live.current.version).toBe(store.version);
    expect(live.status).toMatchObject({ behind: false, error: undefined, restartRequired: store.pin ? ['pin'] : [] });
  } else {
    expect(labelOf(live.status.error)).toBe(`bad-${store.version}`);
  }
  const { requests } = store;
  await vi.advanceTimersByTimeAsync(20 * INTERVAL);
  expect(store.requests - requests, 'it comes to rest').toBe(interval ? 20 : 0);
}

afterEach(() => vi.useRealTimers());

test('for any order of events it never goes backwards, reports each failure and ends on the last good values', async () => {
  vi.useFakeTimers();
  const anyActions = fc.array(anyAction, { maxLength: 40, size: 'max' });
  const anyJitter = fc.constantFrom(0, 0.37, 0.99);
  const random = vi.spyOn(Math, 'random');

  await fc.assert(
    fc.asyncProperty(anyActions, fc.constantFrom(undefined, INTERVAL), anyJitter, async (actions, interval, jitter) => {
      random.mockReturnValue(jitter);
      const world = await start(interval);
      try {
        for (const [name, number] of actions) {
          await ACTIONS[name](world, number);
          await vi.advanceTimersByTimeAsync(0);
          checkAlways(world);
          if (!world.live.status.error) world.outage.clear();
        }
        await checkInTheEnd(world, interval);
      } finally {
        await world.live.close();
        vi.clearAllTimers();
      }
    }),
    SEEDED,
  );
});

test('with a store that is polled, for any order of outages, writes and loads, it is never stale in silence', async () => {
  vi.useFakeTimers();
  const random = vi.spyOn(Math, 'random');
  const anyStep = fc.tuple(fc.constantFrom('toggle', 'write', 'reload', 'none'), fc.constantFrom(0, 250, INTERVAL));

  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { maxLength: 30, size: 'max' }), async (steps) => {
      random.mockReturnValue(0.37);
      const store = { version: 0, isDown: false, unchangedFor: 0 };
      const provider = pollingProvider(
        {
          name: 'store',
          place: 'the store',
          fetch: async () => (store.isDown ? Promise.reject(new Error('is down')) : store.version),
          fingerprint: String,
          sources: (version) => ({ tree: { version } }),
        },
        { interval: INTERVAL },
      );
      const live = await watch(managerOf(provider), { version: field.int() }, { onError() {} });
      try {
        for (const [action, pause] of steps) {
          if (action === 'toggle') Object.assign(store, { isDown: !store.isDown, unchangedFor: 0 });
          if (action === 'write') Object.assign(store, { version: store.version + 1, unchangedFor: 0 });
          if (action === 'reload') await live.reload();
          await vi.advanceTimersByTimeAsync(pause);
          store.unchangedFor += pause;
          if (store.unchangedFor < INTERVAL) continue;
          expect(live.status.behind, 'one poll later, the status is true').toBe(store.isDown);
          if (!store.isDown) expect(live.current.version).toBe(store.version);
        }
      } finally {
        await live.close();
      }
    }),
    SEEDED,
  );
});
