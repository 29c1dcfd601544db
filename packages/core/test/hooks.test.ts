import { annotate, field, group, object, refuse, warnOfUnknownOptions } from '@cfgstack/core';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { describe, expect, test, vi } from 'vitest';

describe('advisories', () => {
  const doubt = { code: 'ambiguous', message: 'is doubtful' };
  const doubted = (value, advisory = doubt) => annotate(value, { advisory });

  test('stay warnings under strict(), unless it is asked', () => {
    const manager = managerOf(object({ x: doubted('a') }));
    const schema = { x: field.string() };
    expect(manager.strict().explain(schema)).toMatchObject({
      ok: true,
      warnings: [{ ...doubt, advisory: true, key: 'x' }],
    });
    expect(manager.strict({ advisories: true }).strict().explain(schema)).toMatchObject({ ok: false, issues: [doubt] });
  });

  test('are given only for a value that is taken, and not when it is verbatim', () => {
    const advisory = vi.fn(() => doubt);
    expect(warningsOf({ x: field.string() }, vars({ X: 'a' }), object({ x: doubted('b', advisory) }))).toEqual([]);
    expect(advisory).not.toHaveBeenCalled();
    expect(warningsOf({ l: field.list(field.string(), { verbatim: true }) }, object({ l: [doubted('a')] }))).toEqual(
      [],
    );
    expect(
      warningsOf({ x: field.string() }, { name: 'p', read: () => ({ tree: { x: doubted('a') }, verbatim: true }) }),
    ).toEqual([]);
  });

  test('inside data have the address of their part', () =>
    expect(warningsOf({ x: field.json() }, object({ x: { a: [doubted('b')] } }))).toMatchObject([
      { path: 'x', key: 'x.a.0' },
    ]));

  test('join the error of a value that is refused', () =>
    expect(managerOf(object({ x: doubted('a') })).explain({ x: field.int() })).toMatchObject({
      issues: [{ message: '"a" is not an integer; use digits\nit is doubtful' }],
      warnings: [],
    }));

  test('name an option that a provider does not have', () => {
    const provider = {
      name: 'p',
      read: (context) => warnOfUnknownOptions(context, { prefx: 'A', b: undefined }, ['prefix']) ?? [],
    };
    expect(warningsOf({}, provider)).toMatchObject([
      { advisory: true, message: expect.stringMatching(/^prefx .*prefix\?$/) },
    ]);
  });
});

test('the words of refuse are kept whole for a secret, and its fix is not', () => {
  const parse = (text) => refuse('is not https://host', `write https://${text}`);
  const messageOf = (secret) =>
    issuesOf({ x: field.custom('site', { parse, secret }) }, vars({ X: 'host' }))[0].message;
  expect([false, true].map(messageOf)).toEqual([
    '"host" is not https://host; write https://host',
    '"[redacted]" is not https://host',
  ]);
});

describe('the context', () => {
  test('afterRead sees every source, and may ask to be read again', async () => {
    let reads = 0;
    const seen = [];
    const shifting = {
      name: 'shifting',
      read(context) {
        context.warn({ code: 'invalid', message: `read ${++reads}` });
        context.afterRead((sources) => {
          seen.push(sources.map(({ provider }) => provider.name).join());
          if (reads % 2) context.readAgain();
        });
        return { tree: { n: reads } };
      },
    };
    expect(warningsOf({ n: field.int({ min: 2 }) }, shifting, vars({}))).toMatchObject([{ message: 'read 2' }]);
    expect(seen).toEqual(['shifting,env', 'shifting,env']);
    expect(await managerOf(shifting).loadAsync({ n: field.int() })).toEqual({ n: 4 });
  });

  test('an async load waits for an afterRead callback, within its time', async () => {
    const tree = {};
    const waiting = (wait) => managerOf({ name: 'p', read: (context) => context.afterRead(wait) ?? { tree } });
    const fill = () => new Promise(setImmediate).then(() => Object.assign(tree, { n: 1 }));
    expect(await waiting(fill).loadAsync({ n: field.int() })).toEqual({ n: 1 });
    await expect(waiting(() => new Promise(() => {})).loadAsync({}, { timeout: 5 })).rejects.toThrow(/within 5 ms/);
  });

  test('a source that never holds still fails the load', () =>
    expect(issuesOf({}, { name: 'p', read: (context) => context.afterRead(context.readAgain) ?? [] })).toMatchObject([
      { code: 'source', message: expect.stringContaining('kept changing') },
    ]));

  test('fieldOf knows prefixes, items, old names and any letter case', () => {
    let found = [];
    const schema = {
      key: field.int({ optional: true, deprecatedEnv: 'OLD' }),
      users: field.list({ pin: field.int() }, { optional: true }),
    };
    const names = ['KEY', 'app_key', 'OLD', 'APP_USERS_3_PIN', 'USERS_X_PIN'];
    load(schema, vars({}, 'APP'), {
      name: 'spy',
      read({ fieldOf }) {
        found = names.map((name) => fieldOf(name)?.path);
        return [];
      },
    });
    expect(found).toEqual(['key', 'key', 'key', 'users.<n>.pin', undefined]);
  });

  test('a flat source lists its names once a load, however many collections there are', () => {
    const keys = vi.fn(() => ['A_0', 'B_0']);
    const list = field.list(field.int(), { optional: true });
    load(
      { a: list, b: list, c: list },
      { name: 'p', read: () => ({ get: (name) => (/^[AB]_0$/.test(name) ? '1' : undefined), keys }) },
    );
    expect(keys).toHaveBeenCalledOnce();
  });
});

describe('only', () => {
  const only = (info) => info.public === true;
  const schema = group(
    {
      api: group({ url: field.string() }, { public: true }),
      db: { password: field.string({ secret: true }) },
      title: field.string({ public: true }),
    },
    { defaults: { title: (c) => c.db.password.reveal() }, validate: () => 'needs all of its fields' },
  );

  test('loads some fields without the others', () =>
    expect(
      managerOf(vars({ A_API_URL: 'u', A_TITLE: 't', A_DB_PASSWORD: '' }, 'A'))
        .strict()
        .load(schema, { only }),
    ).toStrictEqual({
      api: { url: 'u' },
      title: 't',
    }));

  test('refuses a public default that reads a secret, or a field that is missing', () => {
    const issues = (names) => managerOf(vars({ API_URL: 'u', ...names })).explain(schema, { only }).issues;
    expect(issues({ DB_PASSWORD: 'p' })).toMatchObject([
      { path: 'title', message: expect.stringContaining('reads a secret') },
    ]);
    expect(issues({})).toMatchObject([{ path: 'db.password', code: 'missing' }]);
  });
});

test('a trace has the parts of a value, and puts it together from others', async () => {
  const schema = group(
    { low: field.int({ transform: (n) => n * 10 }), high: field.int() },
    { defaults: { high: (c) => c.low + 1 }, rules: [(c) => (c.low > c.high ? 'is upside down' : undefined)] },
  );
  const traces = [];
  for (const LOW of ['1', ' 0x2'])
    await managerOf(vars({ LOW })).explainAsync(schema, { onTrace: (trace) => traces.push(trace) });
  const [first, second] = traces.map(({ parts }) => parts);
  expect(second.get('low')).toMatchObject({ raw: '0x2', input: 2, value: 20, row: { key: 'LOW' } });
  expect(second.get('high').reads).toEqual(['low']);
  expect(traces[0].withParts(new Map([...first, ['high', second.get('high')]])).value).toEqual({ low: 10, high: 21 });
  expect(traces[0].withParts(new Map([...first, ['low', second.get('low')]]))).toBeUndefined();
});
