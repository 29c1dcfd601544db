import { field, group, object } from '@cfgstack/core';
import { issuesOf, load, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const server = { host: field.string(), port: field.port({ default: 80 }) };
const withoutKeys = (values) => ({ name: 'bare', read: () => ({ get: (name) => values[name] }) });

describe('lists', () => {
  const hosts = { hosts: field.list(field.string()) };
  const servers = { servers: field.list(server) };

  test.each([
    ['a, b', ['a', 'b']],
    ['a,b,', ['a', 'b']],
    [' ["a,b", "c"] ', ['a,b', 'c']],
    ['[1.10, true]', ['1.10', 'true']],
    ['[]', []],
    ['[::1]:80,[::2]:80', ['[::1]:80', '[::2]:80']],
  ])('splits %j', (text, list) => expect(load(hosts, vars({ HOSTS: text })).hosts).toEqual(list));

  test.each([
    ['[a, b]', 'hosts', /not valid JSON/],
    ['["a", "b"', 'hosts', /not valid JSON/],
    ['{"a": 1}', 'hosts', /must be a list/],
    ['"a,b",c', 'hosts', /not valid JSON, as in/],
    ['a,,b', 'hosts.1', /missing/],
  ])('refuses %j', (text, path, message) =>
    expect(issuesOf(hosts, vars({ HOSTS: text }))).toMatchObject([{ path, message: expect.stringMatching(message) }]),
  );

  test('takes another separator', () => {
    expect(load({ l: field.list(field.int(), { separator: ' ' }) }, vars({ L: '1  2' })).l).toEqual([1, 2]);
    expect(load({ l: field.list(field.string(), { separator: ';' }) }, vars({ L: 'a,b;c' })).l).toEqual(['a,b', 'c']);
  });

  test('keeps 64-bit integers in JSON text exact', () =>
    expect(load({ l: field.list(field.bigint()) }, vars({ L: '[9007199254740993]' })).l).toEqual([9007199254740993n]));

  test('reports each bad item at its index, with the address of the list', () =>
    expect(issuesOf({ l: field.list(field.int()) }, vars({ L: 'x,2,y' }))).toMatchObject([
      { path: 'l.0', key: 'L' },
      { path: 'l.2', key: 'L' },
    ]));

  test('is replaced whole, and what it replaces is not parsed', () => {
    expect(load(hosts, object({ hosts: ['x'] }), vars({ HOSTS: '[broken]', HOSTS_5: 'y' })).hosts).toEqual(['x']);
    expect(load(hosts, object({ hosts: [] }), object({ hosts: ['a'] })).hosts).toEqual([]);
  });

  test.each([vars, withoutKeys])('indexed names make, patch and extend a list', (flat) => {
    expect(load(hosts, flat({ HOSTS_0: 'a', HOSTS_1: 'b' })).hosts).toEqual(['a', 'b']);
    expect(load(hosts, flat({ HOSTS: 'a,b', HOSTS_1: 'x' })).hosts).toEqual(['a', 'x']);
    const below = object({ servers: [{ host: 'a' }, { host: 'b' }] });
    expect(load(servers, flat({ SERVERS_1_PORT: '1', SERVERS_2_HOST: 'c' }), below).servers).toEqual([
      { host: 'a', port: 80 },
      { host: 'b', port: 1 },
      { host: 'c', port: 80 },
    ]);
  });

  test('indexes count as numbers', () => {
    const list = Array.from({ length: 12 }, (_, index) => `h${index}`);
    const names = Object.fromEntries(list.map((host, index) => [`HOSTS_${index}`, host]).reverse());
    expect(load(hosts, vars(names)).hosts).toEqual(list);
  });

  test('a gap is an error at the name that is past it', () => {
    expect(issuesOf(hosts, vars({ HOSTS_0: 'a', HOSTS_2: 'c' }))).toMatchObject([
      { code: 'invalid', path: 'hosts', key: 'HOSTS_2', message: expect.stringMatching(/gap.*index 1/) },
    ]);
    expect(issuesOf(servers, vars({ SERVERS_1_HOST: 'b' }))[0].message).toMatch(/gap.*index 0/);
    expect(issuesOf(hosts, vars({ HOSTS_01: 'b' }))[0].message).toMatch(/gap/);
  });

  test('an empty indexed name, or a longer one, is no item', () =>
    expect(load(hosts, vars({ HOSTS_0: 'a', HOSTS_4: '', HOSTS_7_TCP: 'x', HOSTS_FILE: 'y' })).hosts).toEqual(['a']));

  test('a map of indexes in a tree patches the list below, and any other map is refused', () => {
    expect(load(hosts, object({ hosts: { 1: 'x' } }), vars({ HOSTS: 'a,b' })).hosts).toEqual(['a', 'x']);
    expect(issuesOf(hosts, object({ hosts: { first: 'x' } }))[0].message).toBe('must be a list');
  });

  test('append joins the layers, lowest first, without the default', () => {
    const schema = { l: field.list(field.int(), { merge: 'append', default: [9] }) };
    expect(load(schema, vars({ L: '3', L_0: '0' }), object({ l: [1, 2] })).l).toEqual([0, 2, 3]);
  });

  test('names patch a default, whose members have the names of the result', () => {
    const item = { host: field.string({ key: 'address' }), wait: field.duration({ default: 1 }) };
    const schema = { s: field.list(item, { default: [{ host: 'a', wait: 5000 }] }) };
    expect(load(schema).s).toEqual([{ host: 'a', wait: 5000 }]);
    expect(load(schema, vars({ S_0_ADDRESS: 'b' })).s).toEqual([{ host: 'b', wait: 5000 }]);
  });

  test('lists nest', () => {
    const schema = { m: field.list(field.list(field.int())), s: field.list({ tags: field.list(field.string()) }) };
    expect(load(schema, vars({ M_0: '1,2', M_1_0: '3', S_0_TAGS_0: 'a' }))).toEqual({
      m: [[1, 2], [3]],
      s: [{ tags: ['a'] }],
    });
  });

  test('a missing member is named with its index', () =>
    expect(issuesOf(servers, vars({ APP_SERVERS_0_PORT: '1' }, 'APP'))).toMatchObject([
      { path: 'servers.0.host', message: 'is missing; set APP_SERVERS_0_HOST' },
    ]));

  test('allowEmpty and lengths', () => {
    expect(load({ l: field.list(field.int(), { allowEmpty: true, default: [1] }) }, vars({ L: '' })).l).toEqual([]);
    expect(issuesOf({ l: field.list(field.int(), { maxLength: 1 }) }, vars({ L: '1,2' }))[0].message).toMatch(
      /at most 1/,
    );
  });
});

describe('records', () => {
  const labels = { labels: field.record(field.string()) };
  const http = {
    http: field.record({
      host: field.string({ optional: true }),
      timeout: field.int({ default: 0 }),
      readTimeout: field.int({ default: 0 }),
    }),
  };

  test.each([
    ['a:1, b:2', { a: '1', b: '2' }],
    ['A.b=x:y,c=http://h', { 'A.b': 'x:y', c: 'http://h' }],
    ['{"a": 1.10}', { a: '1.10' }],
  ])('splits %j', (text, record) => expect(load(labels, vars({ LABELS: text })).labels).toEqual(record));

  test.each([
    ['a', /pairs/],
    ['=1', /pairs/],
    ['a:1,a:2', /key set twice/],
    ['["a"]', /must be a record/],
  ])('refuses %j', (text, message) => expect(issuesOf(labels, vars({ LABELS: text }))[0].message).toMatch(message));

  test('merges key by key, and null or empty text hides nothing', () =>
    expect(
      load(labels, vars({ LABELS: 'b:2' }), object({ labels: { a: null, c: '' } }), object({ labels: { a: 1, b: 1 } }))
        .labels,
    ).toEqual({ a: '1', b: '2' }));

  test.each([vars, withoutKeys])('a flat name finds a key in any spelling', (flat) => {
    const below = object({ labels: { 'app.io/x': 1, teamName: 1, 'X-Id': 1, empty: null } });
    const names = { LABELS_TEAM_NAME: '2', LABELS_X_ID: '3', LABELS_EMPTY: '4' };
    expect(load(labels, flat(names), below).labels).toEqual({
      'app.io/x': '1',
      teamName: '2',
      'X-Id': '3',
      empty: '4',
    });
  });

  test('the name may be in another case too', () =>
    expect(load(labels, vars({ LABELS_teamname: '2' }), object({ labels: { teamName: 1 } })).labels).toEqual({
      teamName: '2',
    }));

  test('a name that fits two keys by their fields is refused too', () =>
    expect(
      issuesOf(http, vars({ HTTP_PAY_READ_TIMEOUT: '1' }), object({ http: { pay: {}, pay_read: {} } }))[0].message,
    ).toMatch(/two keys/));

  test('each source may spell a key its own way', () =>
    expect(
      load(http, vars({ HTTP_PAYAPI_TIMEOUT: '1' }), vars({ HTTP_PAY_API_HOST: 'h' }), object({ http: { payApi: {} } }))
        .http,
    ).toEqual({
      payApi: { host: 'h', timeout: 1, readTimeout: 0 },
    }));

  test('a name that fits two keys is ambiguous', () =>
    expect(issuesOf(labels, vars({ LABELS_A: '3' }), object({ labels: { a: 1, A: 2 } }))).toMatchObject([
      { message: expect.stringContaining('LABELS_A') },
    ]));

  test('makes a new key only under a prefix, or before a field of its group', () => {
    const plain = { http: field.record(field.string(), { optional: true }) };
    expect(load(plain, vars({ HTTP_PROXY: 'p' })).http).toBeUndefined();
    expect(load(plain, vars({ APP_HTTP_MY_KEY: 'p' }, 'APP')).http).toEqual({ my_key: 'p' });
    expect(load({ g: group(plain, { prefix: 'G' }) }, vars({ G_HTTP_A: 'p' })).g.http).toEqual({ a: 'p' });
    expect(load(http, vars({ HTTP_PROXY: 'p', HTTP_PAY_EU_READ_TIMEOUT: '1' })).http).toEqual({
      pay_eu: { timeout: 0, readTimeout: 1 },
    });
  });

  test('an existing key is preferred to a new one', () =>
    expect(load(http, vars({ HTTP_PAY_READ_TIMEOUT: '1' }), object({ http: { pay_read: {} } })).http).toEqual({
      pay_read: { timeout: 1, readTimeout: 0 },
    }));

  test("a declared field's name is never a record's", () => {
    const schema = { db: field.record(field.string()), dbUrl: field.string(), dbHosts: field.list(field.string()) };
    const names = { APP_DB_URL: 'u', APP_DB_HOSTS_0: 'h', APP_DB_OTHER: 'o' };
    expect(load(schema, vars(names, 'APP'), object({ db: { url: 'file' } }))).toEqual({
      db: { url: 'file', other: 'o' },
      dbUrl: 'u',
      dbHosts: ['h'],
    });
    expect(warningsOf(schema, vars(names, 'APP'))).toEqual([]);
  });

  test('a default is patched by names, and replaced by a whole record', () => {
    const schema = { r: field.record(field.int(), { default: { a: 1, b: 2 } }) };
    expect(load(schema, vars({ R_A: '5' })).r).toEqual({ a: 5, b: 2 });
    expect(load(schema, object({ r: { c: 3 } })).r).toEqual({ c: 3 });
  });

  test('a map keeps the order of its text, numeric keys too', () => {
    const schema = { m: field.map(field.int()) };
    expect([...load(schema, vars({ M: '{"b":1,"20":2,"3":3}' })).m.keys()]).toEqual(['b', '20', '3']);
    expect([...load(schema, vars({ M: '9:1' }), object({ m: new Map([['z', 1]]) })).m.keys()]).toEqual(['z', '9']);
  });

  test('__proto__ is a key like any other', () => {
    const { r, j } = load(
      { r: field.record(field.record(field.int())), j: field.json() },
      vars({ R: '{"__proto__":{"hit":1}}', J: '{"__proto__":{"hit":1}}' }),
    );
    for (const value of [r, j]) {
      expect(Object.entries(value)).toEqual([['__proto__', { hit: 1 }]]);
      expect(value.hit).toBeUndefined();
    }
  });

  test('a key that looks like a placeholder or a replacement pattern stays text', () =>
    expect(issuesOf({ r: field.record(field.int()) }, object({ r: { '$&<n>': 'x' } }))[0].path).toBe('r.$&<n>'));
});
