import { ConfigError, field, SchemaError } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { managerOf, printed, runNode, scratch, vars } from 'test-support';
import { expect, test, vi } from 'vitest';
import { editing, until, watching } from './watching.js';

const schema = { n: field.int() };

/** An async provider whose reads wait until the test answers them. */
function remote() {
  const provider = {
    name: 'remote',
    reads: [],
    stop: vi.fn(),
    read: () => new Promise((resolve) => provider.reads.push((n) => resolve({ tree: { n } }))),
    watch(onChange, onError) {
      Object.assign(provider, { onChange, onError });
      return provider.stop;
    },
  };
  return provider;
}

async function watchingRemote() {
  const provider = remote();
  const starting = watching(schema, provider);
  provider.reads[0](1);
  return { provider, ...(await starting) };
}

test('reload() gives the change, or the error, and tells the listeners too', async () => {
  const { live, edit, changes, errors } = await editing({ a: field.int(), b: field.int() }, { a: 1, b: 1 });
  const first = live.current;
  expect(await live.reload()).toEqual({ ok: true, current: first, previous: first, changed: [], restartRequired: [] });
  expect(await edit({ a: 2, b: 'x' })).toEqual({ ok: false, error: errors[0] });
  expect(errors[0]).toBeInstanceOf(ConfigError);
  expect(live.current).toBe(first);
  expect(await edit({ a: 2, b: 1 })).toEqual({ ok: true, ...changes[0] });
  expect(changes).toHaveLength(1);
});

test.each([2, 'bad'])('a slow reload that gives %s never overwrites a newer one', async (slowValue) => {
  const { provider, live, changes, errors } = await watchingRemote();
  const [slow, quick] = [live.reload(), live.reload()];
  provider.reads[2](3);
  await quick;
  provider.reads[1](slowValue);
  expect((await slow).current).toEqual({ n: 3 });
  expect([live.current.n, changes.length, errors]).toEqual([3, 1, []]);
});

test('events during slow loads share one more load', async () => {
  const { provider, live } = await watchingRemote();
  for (const count of [2, 3]) {
    provider.onChange();
    await until(() => provider.reads.length === count);
  }
  for (let event = 0; event < 20; event++) await new Promise((go) => setTimeout(go, 0, provider.onChange()));
  expect(provider.reads).toHaveLength(3);
  provider.reads[2](2);
  await until(() => provider.reads.length === 4);
  provider.reads[3](3);
  await until(() => live.current.n === 3);
});

test('a change or a failure during the first load is not lost, and is told once watch has resolved', async () => {
  const provider = remote();
  const starting = watching(schema, provider);
  provider.onChange();
  provider.onError('connection lost');
  provider.reads[0](1);
  const { live, errors } = await starting;
  expect(errors).toEqual([]);
  await until(() => provider.reads[1]);
  provider.reads[1](2);
  await until(() => live.current.n === 2);
  expect(errors.map(({ message }) => message)).toEqual(['connection lost']);
});

test('a first load that fails leaves nothing open', async () => {
  const provider = remote();
  const listeners = process.listenerCount('SIGHUP');
  const starting = watch(managerOf(provider), schema, { signals: ['SIGHUP'] });
  provider.reads[0]('bad');
  await expect(starting).rejects.toBeInstanceOf(ConfigError);
  expect(provider.stop).toHaveBeenCalledOnce();
  expect(process.listenerCount('SIGHUP')).toBe(listeners);
});

test('a provider that cannot start its watch stops the others', async () => {
  const provider = remote();
  const broken = { ...remote(), watch: () => JSON.parse('{') };
  await expect(watch(managerOf(provider, broken), schema)).rejects.toBeInstanceOf(SyntaxError);
  expect(provider.stop).toHaveBeenCalledOnce();
});

test('close() stops the providers once, and a load under way comes to nothing', async () => {
  const { provider, live, changes, errors } = await watchingRemote();
  const late = live.reload();
  await live.close();
  await live.close();
  provider.reads[1](2);
  provider.onError(new Error('late'));
  for (const result of [await late, await live.reload()]) expect(result.error.message).toMatch(/closed/);
  expect([live.current.n, changes, errors, provider.reads.length]).toEqual([1, [], [], 2]);
  expect(provider.stop).toHaveBeenCalledOnce();
});

test('interval polls, and tells of a lasting fault once', async () => {
  let [n, reads] = [1, 0];
  const polled = { name: 'polled', read: () => ++reads && { tree: { n } } };
  const { live, errors } = await watching(schema, polled, { interval: 2 });
  for (const good of [2, 3]) {
    [n, reads] = ['bad', 0];
    await until(() => reads > 5);
    n = good;
    await until(() => live.current.n === good);
  }
  expect(errors).toHaveLength(2);
});

test('listeners that throw or reject do not stop the watch', async () => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
  const values = { N: '1' };
  const onChange = vi.fn(() => JSON.parse('{')).mockRejectedValueOnce(new Error('rejected'));
  const onError = vi.fn(() => JSON.parse('{')).mockRejectedValueOnce(new Error('rejected too'));
  const { live } = await watching(schema, vars(values), { onChange, onError });
  for (values.N of ['2', '3']) expect((await live.reload()).ok).toBe(true);
  await until(() => stderr.mock.calls.length === 2);
  expect(onError.mock.calls.map(([error]) => error.name)).toEqual(['Error', 'SyntaxError']);
  expect(live.current.n).toBe(3);
});

test('without onError a bad edit is printed, less its secrets', async () => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => {});
  const values = { PIN: '1' };
  const { live } = await watching({ pin: field.int({ secret: true }) }, vars(values), { onError: undefined });
  values.PIN = 'hunter2';
  await live.reload();
  expect(printed(stderr.mock.calls)).toMatch(/Invalid configuration/);
  expect(printed(stderr.mock.calls)).not.toContain('hunter2');
});

test.each([{ interval: 0 }, { interval: '5s' }, { interval: 2 ** 31 }, { signals: ['HUP'] }, { signals: ['SIGKILL'] }])(
  '%j is refused',
  (options) => expect(watch(managerOf(), {}, options)).rejects.toThrow(Object.keys(options)[0]),
);

test('a mistake in the schema is a SchemaError', async () => {
  await expect(watch(managerOf(), { n: 5 })).rejects.toBeInstanceOf(SchemaError);
});

test.skipIf(process.platform === 'win32')('a signal reloads, and close() lets the process exit', () => {
  const { dir, write } = scratch();
  write('c.yaml', 'n: 1');
  const program = write(
    'main.mjs',
    `import { field } from '@cfgstack/core';
    import { createDefaultManager } from '@cfgstack/env';
    import { watch } from '@cfgstack/watch';
    import { yaml } from '@cfgstack/yaml';
    const manager = createDefaultManager().addValueProviders(yaml('c.yaml'));
    await watch(manager, { absent: field.int() }, { interval: 3_600_000 }).catch((error) => console.log(error.name));
    const live = await watch(manager, { n: field.int() }, {
      interval: 3_600_000,
      signals: ['SIGHUP'],
      onChange({ current }) {
        console.log(current.n);
        live.close();
      },
    });
    process.env.N = '2';
    process.kill(process.pid, 'SIGHUP');`,
  );
  expect(runNode([program], { cwd: dir })).toMatchObject({ status: 0, stdout: 'ConfigError\n2\n' });
});
