import { field, group } from '@cfgstack/core';
import fc from 'fast-check';
import { issuesOf, managerOf, printed, SEEDED, vars } from 'test-support';
import { beforeAll, expect, test } from 'vitest';
import { providerAt } from './rig/observe.js';
import { describeEtcd, startCluster } from './rig/server.js';

describeEtcd('keys and values', () => {
  let server: Awaited<ReturnType<typeof startCluster>>[0];
  beforeAll(async () => {
    const ends = [];
    [server] = await startCluster(1, { cleanUp: (end) => ends.push(end) });
    return () => Promise.all(ends.map((end) => end()));
  });

  const managerAt = (prefix, options) => managerOf(providerAt(server, { prefix, ...options }));
  const db = { db: { port: field.port({ default: 1 }), maxConns: field.int({ default: 1 }) } };

  test.each(['/app', '/app/'])('the prefix %s reads its own keys and no neighbour', async (prefix) => {
    await server.put({ '/app/db/port': '5432', '/app/db/max_conns': '20' });
    await server.put({ '/app': 'x', '/app.': 'x', '/app0': 'x', '/application/db/port': '9', '/app-b/db/port': '9' });
    expect(await managerAt(prefix).strict().loadAsync(db)).toEqual({ db: { port: 5432, maxConns: 20 } });
  });

  test.each([
    [undefined, '/top'],
    ['/', '/top'],
    ['bare', 'bare/top'],
    ['/größe/設定', '/größe/設定/top'],
  ])('the prefix %s reads %s', async (prefix, key) => {
    await server.put({ [key]: key });
    expect(await managerAt(prefix).loadAsync({ top: field.string() })).toEqual({ top: key });
  });

  test('a prefix with no keys, an empty value and a folder marker set nothing', async () => {
    await server.put({ '/e/': '', '/e/db': '', '/e/db/': '', '/e/db/port': '', '/e/db/maxConns': '7' });
    expect(await managerAt('/none').strict().loadAsync(db)).toEqual({ db: { port: 1, maxConns: 1 } });
    expect(await managerAt('/e').strict().loadAsync(db)).toEqual({ db: { port: 1, maxConns: 7 } });
  });

  test('reads lists, records and JSON', async () => {
    const numbers = Array.from({ length: 12 }, (_, index) => index);
    await server.put(numbers.map((index) => [`/c/numbers/${index}`, `${index}`]));
    await server.put({
      '/c/hosts': 'a, b',
      '/c/servers/0/port': '80',
      '/c/limits/Example.com': '5',
      '/c/extra': '{"a": [1, true]}',
      '/c/branch/a/b': '1',
    });
    const config = await managerAt('/c').loadAsync({
      numbers: field.list(field.int()),
      hosts: field.list(field.string()),
      servers: field.list(group({ port: field.port() })),
      limits: field.record(field.int()),
      extra: field.json(),
      branch: field.json(),
    });
    expect(config).toEqual({
      numbers,
      hosts: ['a', 'b'],
      servers: [{ port: 80 }],
      limits: { 'Example.com': 5 },
      extra: { a: [1, true] },
      branch: { a: { b: '1' } },
    });
  });

  test('explain, issues and warnings give the whole key', async () => {
    await server.put({ '/w/db/max-conns': '3', '/w/db/prot': '1', '/w/bad': 'ten', '/w/servers/0/port': '80' });
    const { fields, issues, warnings } = await managerAt('/w')
      .addValueProviders(vars({ DB_MAX_CONNS: '4' }))
      .explainAsync({
        ...db,
        bad: field.int(),
        servers: field.list(group({ host: field.string(), port: field.port() })),
      });
    expect(fields[1]).toMatchObject({
      value: '3',
      provider: 'etcd',
      key: '/w/db/max-conns',
      shadowed: [{ provider: 'env' }, { provider: 'default' }],
    });
    expect(warnings).toMatchObject([{ code: 'unknown', key: '/w/db/prot' }]);
    expect(issues).toMatchObject([
      { code: 'invalid', path: 'bad', key: '/w/bad' },
      { code: 'missing', message: expect.stringContaining('/w/servers/0/host in etcd') },
    ]);
  });

  test('secret keeps every value out of issues and explain', async () => {
    await server.put({ '/s/db/port': 'hunter2', '/s/db/maxConns': '987654' });
    expect(printed(await managerAt('/s').explainAsync(db))).toMatch(/hunter2.*987654/s);
    const explanation = await managerAt('/s', { secret: true }).explainAsync(db);
    expect(explanation.issues).toMatchObject([{ key: '/s/db/port' }]);
    expect(printed(explanation)).not.toMatch(/hunter2|987654/);
  });

  test.each([
    ['a group', db],
    ['a single value', { db: field.string() }],
    ['a record', { db: field.record(field.string()) }],
    ['a list', { db: field.list(field.string()) }],
    ['JSON', { db: field.json() }],
    ['an optional group', { db: group({ port: field.port() }, { optional: true }) }],
  ])('a key that is both a value and a parent is refused as %s', async (_, schema) => {
    await server.put({ '/p/db': 'hunter2', '/p/db-x': '1', '/p/db/port': '5432', '/p/db/tls/on': '1' });
    const explanation = await managerAt('/p').explainAsync(schema);
    expect(explanation.issues).toMatchObject([{ code: 'ambiguous', key: '/p/db' }]);
    expect(explanation.issues[0].message).toContain('/p/db has both a value and keys below it');
    expect(printed(explanation)).not.toContain('hunter2');
  });

  test('bytes that are not UTF-8 fail only the load that takes them', async () => {
    await server.put({ '/u/a/name': Buffer.from('caf\xe9', 'latin1'), '/u/good': 'café' });
    for (const a of [{ name: field.string() }, field.json()]) {
      expect((await managerAt('/u').explainAsync({ a })).issues).toMatchObject([
        { code: 'invalid', message: expect.stringContaining('/u/a/name is not valid UTF-8') },
      ]);
    }
    expect(await managerAt('/u').loadAsync({ good: field.string() })).toEqual({ good: 'café' });
  });

  test('a key that can name no field gives a warning', async () => {
    const keys = ['/m//db/port', '/m/db/port/', Buffer.from('/m/\xff', 'latin1')];
    await server.put(keys.map((key) => [key, '9']));
    const { ok, warnings } = await managerAt('/m').explainAsync(db);
    expect(ok).toBe(true);
    expect(warnings).toMatchObject([
      { key: '/m//db/port', message: expect.stringContaining('doubled or final /') },
      { key: '/m/db/port/', message: expect.stringContaining('doubled or final /') },
      { key: '/m/\ufffd', message: expect.stringContaining('not valid UTF-8') },
    ]);
  });

  test('reads 100 levels and refuses 101', async () => {
    await server.put({ [`/d100${'/a'.repeat(100)}`]: 'end', [`/d101${'/a'.repeat(101)}`]: 'end' });
    const { a } = await managerAt('/d100').loadAsync({ a: field.json() });
    expect(JSON.stringify(a)).toBe(`${'{"a":'.repeat(99)}"end"${'}'.repeat(99)}`);
    expect((await managerAt('/d101').explainAsync({ a: field.json() })).issues).toMatchObject([
      { code: 'source', message: expect.stringContaining('deeper than 100 levels') },
    ]);
  });

  test('__proto__ is only a key', async () => {
    await server.put({ '/x/__proto__/bad': '1', '/x/constructor/prototype/bad': '1', '/x/a/__proto__/bad': '1' });
    for (const shape of [field.json(), field.record(field.record(field.string()))]) {
      const { a } = await managerAt('/x').loadAsync({ a: shape });
      expect(JSON.stringify(a)).toBe('{"__proto__":{"bad":"1"}}');
      expect(a.bad).toBeUndefined();
    }
    expect({}.bad).toBeUndefined();
  });

  test('load() names loadAsync', () => {
    expect(issuesOf(db, providerAt(server))[0].message).toContain('loadAsync');
  });

  test('any text reads back as it was written', async () => {
    const text = fc.string({ unit: 'binary', minLength: 1 });
    const name = text.filter((key) => !key.includes('/'));
    let run = 0;
    const roundTrip = fc.asyncProperty(fc.dictionary(name, text, { minKeys: 1 }), async (values) => {
      const prefix = `/text/${run++}`;
      await server.put(Object.entries(values).map(([key, value]) => [`${prefix}/all/${key}`, value]));
      const { all } = await managerAt(prefix).loadAsync({ all: field.record(field.string()) });
      expect(all).toEqual(values);
    });
    await fc.assert(roundTrip, { ...SEEDED, numRuns: 100, examples: [[{ ' a.b ': '\ufeff 007\r\n' }]] });
  });
});
