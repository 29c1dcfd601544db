import { field, group } from '@cfgstack/core';
import { load, printed } from 'test-support';
import { expect, test } from 'vitest';
import { editing } from './watching.js';

class Hidden {
  #text;
  constructor(text) {
    this.#text = text;
  }
  read() {
    return this.#text;
  }
}
class Shown extends Hidden {
  get text() {
    return this.read();
  }
}
class Ring {
  constructor(text) {
    Object.assign(this, { text, self: this });
  }
}
const custom = (parse) => field.custom('own', { parse });
const ordered = (...keys) => new Map(keys.map((key) => [key, 1]));

test.each([
  ['a secret', field.string({ secret: true }), 'a', 'b'],
  ['a URL', field.url({ secret: true }), 'http://a/', 'http://b/'],
  ['a Date', custom((text) => new Date(text)), '2024-01-01', '2024-01-02'],
  ['a RegExp', custom((text) => new RegExp('a', text)), 'i', 'g'],
  ['bytes', custom((text) => Buffer.from(text)), 'a', 'b'],
  ['a Set', custom((text) => new Set(text)), 'ab', 'ac'],
  ['JSON', field.json(), { a: [1] }, { a: [1, null] }],
  ['a list', field.list(field.int()), [1, 2], [2, 1]],
  ['a record', field.record(field.int()), { a: 1 }, { b: 1 }],
  ['the order of a map', field.map(field.int()), ordered('a', 'b'), ordered('b', 'a')],
  ['a parsed instance with a getter', custom((text) => new Shown(text)), 'a', 'b'],
  ['a parsed instance with a cycle', custom((text) => new Ring(text)), 'a', 'b'],
  ['a private instance from transform', field.string({ transform: (text) => new Hidden(text) }), 'a', 'b'],
  ['a function from transform', field.string({ transform: (text) => () => text }), 'a', 'b'],
])('%s is compared by value', async (_, x, first, second) => {
  const { edit, changes } = await editing({ x }, { x: first });
  for (const value of [first, second, second]) await edit({ x: structuredClone(value) });
  expect(changes.map(({ changed }) => changed)).toEqual([['x']]);
});

test('a parsed value that shows nothing counts as changed, so that no change is missed', async () => {
  const { edit } = await editing({ x: custom((text) => new Hidden(text)) }, { x: 'a' });
  expect((await edit({ x: 'b' })).current.x.read()).toBe('b');
});

test('the data that transform gives decides, where it is data', async () => {
  let certificate = 'old';
  const schema = {
    name: field.string({ transform: (text) => text.toLowerCase() }),
    pem: field.string({ transform: () => certificate }),
    tls: group({ path: field.string() }, { transform: () => ({ certificate }) }),
  };
  const { edit } = await editing(schema, { name: 'a', pem: 'p', tls: { path: 'p' } });
  certificate = 'new';
  expect(await edit({ name: 'A', pem: 'p', tls: { path: 'p' } })).toMatchObject({
    changed: ['pem', 'tls'],
    current: { pem: 'new', tls: { certificate: 'new' } },
  });
});

test('paths go into groups and items, but never name the keys of a secret', async () => {
  const schema = {
    db: group({ user: field.string(), password: field.string() }, { secret: true }),
    servers: field.list({ port: field.port() }),
    tokens: field.record({ role: field.string() }, { secret: true }),
    mail: group({ host: field.string() }, { optional: true }),
  };
  const first = { db: { user: 'u', password: 'p' }, servers: [{ port: 1 }], tokens: { old: { role: 'a' } } };
  const { edit, changes } = await editing(schema, first);
  const { changed } = await edit({
    db: { user: 'u', password: 'hunter2' },
    servers: [{ port: 2 }, { port: 3 }],
    tokens: { hunter2: { role: 'a' } },
    mail: { host: 'h' },
  });
  expect(changed).toEqual(['db.password', 'servers.0.port', 'servers.1', 'tokens', 'mail']);
  expect(printed(changes)).not.toContain('hunter2');
});

test('current is what load gives, frozen, and what did not change is the same object', async () => {
  const schema = group(
    {
      db: group({ url: field.url() }, { transform: (db) => ({ ...db, hosts: [db.url.host] }) }),
      limits: field.map(field.list(field.int())),
      note: field.string({ optional: true }),
    },
    { validate: ({ db }) => (db.hosts[0] === 'a' ? undefined : 'wrong host') },
  );
  const tree = { db: { url: 'http://a/' }, limits: { a: [1] } };
  const { edit } = await editing(schema, { ...tree, limits: { a: [2] } });
  const { current, previous } = await edit(tree);
  expect(current).toStrictEqual(load(schema, { name: 'tree', read: () => ({ tree }) }));
  expect([current, current.db, current.db.hosts, current.limits.get('a')].every(Object.isFrozen)).toBe(true);
  expect(current.db).toBe(previous.db);
  expect((await edit({ ...tree, db: { url: 'http://b/' } })).error.message).toContain('wrong host');
});
