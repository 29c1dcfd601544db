import { field, group, object, variant } from '@cfgstack/core';
import { docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { env } from '@cfgstack/env';
import Ajv from 'ajv';
import fc from 'fast-check';
import { load, managerOf, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { generate, shaped, store } from './schemas.js';

test('text says when a setting applies, and how each case declares it', () => {
  const { backups: _, ...others } = shaped.fields;
  const schema = group(others, { defaults: { url: () => 'x', workers: () => undefined } });
  expect(generate(schema, text())).toMatchInlineSnapshot(`
    "Configuration
    =============

    url (string, computed)
        Set with: --url, APP_URL
        Public, so browsers may see it

    token (string, default hidden, secret)
        Set with: --token, APP_TOKEN

    acl (string)
        Set with: --acl, APP_ACL
        Default: "null"
        May be null

    workers (int, computed)
        Set with: --workers, APP_WORKERS
        Fallback: 2

    store
    -----

    store.driver (enum)
        Set with: --store-driver, APP_STORE_DRIVER
        Default: local
        One of: local, s3, none

    store.dir (string)
        Only when store.driver is local
        Set with: --store-dir, APP_STORE_DIR
        Default: /data

    store.wait (int)
        Only when store.driver is local
        Set with: --store-wait, APP_STORE_WAIT
        Default: 1

    store.wait (duration)
        Only when store.driver is s3
        Set with: --store-wait, APP_STORE_WAIT
        Default: 2s
        Unit of a bare number: s

    store.tries (int)
        Only when store.driver is local or s3
        Set with: --store-tries, APP_STORE_TRIES
        Default: 3

    store.bucket (string, required)
        Only when store.driver is s3
        Set with: --store-bucket, APP_STORE_BUCKET

    mail
    ----

    This group is off unless mail.server is set.

    This group may be null (APP_MAIL=null, --mail=null), and then needs none of its
    settings.

    mail.server (string, optional)
        Set with: --mail-server, APP_MAIL_SERVER

    mail.user (string, required)
        Only when mail.server is set
        Set with: --mail-user, APP_MAIL_USER

    tls
    ---

    This group is off unless tls.on is true.

    tls.on (boolean)
        Set with: --tls-on, APP_TLS_ON
        Default: false

    tls.cert (string, required)
        Only when tls.on is true
        Set with: --tls-cert, APP_TLS_CERT
    "
  `);
});

test('markdown does too, inside items as well', () => {
  const rows = generate(shaped, markdown()).split('\n');
  const rowsOf = (key) => rows.filter((row) => row.startsWith(`| \`${key}\` `));
  expect(rowsOf('url')).toEqual([expect.stringContaining('| *computed* | Public')]);
  expect(rowsOf('workers')).toEqual([expect.stringContaining('| *computed*, else `2` |')]);
  expect(rowsOf('backups')).toEqual([expect.stringContaining('Each item, may be null')]);
  expect(rowsOf('store.bucket')).toEqual([
    expect.stringContaining('**required** | Only when `store.driver` is `s3` |'),
  ]);
  expect(rowsOf('backups.<n>.to.wait')).toEqual([
    expect.stringContaining('| int | `1` | Only when `backups.<n>.to.driver` is `local` |'),
    expect.stringContaining('| duration | `2s` | Only when `backups.<n>.to.driver` is `s3`<br>'),
  ]);
});

test('conditions add up from the outside in', () => {
  const schema = { a: group({ on: field.boolean(), store: store() }, { enabledBy: 'on' }) };
  expect(generate(schema, text())).toContain('Only when a.on is true and a.store.driver is local or s3\n');
});

test.each(Object.entries({ markdown, html, text, docJson }))('%s spells names with the nesting', (_, generator) => {
  const output = managerOf(env({ prefix: 'APP', nesting: '__' })).generateDocumentation(shaped, generator());
  expect(output).toMatch(/APP_+STORE__BUCKET/);
});

describe.each(Object.entries({ markdown, html, text, jsonSchema, docJson }))('%s', (_, generator) => {
  test('runs from the stored doc tree', () => {
    for (const schema of [shaped, MIXED]) {
      expect(generator().generate(JSON.parse(generate(schema, docJson())))).toBe(generate(schema, generator()));
    }
  });

  test("shows no secret's default, whichever case has it", () => {
    const secret = field.string({ secret: true, default: 'hunter2' });
    const x = variant('kind', { a: { key: field.int({ default: 1 }) }, b: { key: secret } });
    const all = field.list(x, { default: [{ kind: 'b', key: 'hunter2' }] });
    expect(generate({ shaped, x, all }, generator())).not.toContain('hunter2');
  });
});

/** Cases that make a field of a name and a group of it, in either order. */
const MIXED = {
  x: variant('kind', {
    a: { to: field.port(), from: { host: field.url() }, both: { n: field.int(), p: field.boolean() } },
    b: { to: { host: field.url() }, from: field.port(), both: { n: field.boolean(), q: field.int() } },
  }),
};

test('a name may be a field in one case and a group in another', () => {
  const heads = generate(MIXED, text()).match(/^x\S+ \(\w+.*\n.*/gm);
  expect(heads.map((head) => head.replace(/, required\)\s+(Only when x.kind is )?/, ') ')).sort()).toEqual([
    'x.both.n (boolean) b',
    'x.both.n (int) a',
    'x.both.p (boolean) a',
    'x.both.q (int) b',
    'x.from (port) b',
    'x.from.host (url) a',
    'x.kind (enum) Set with: --x-kind, APP_X_KIND',
    'x.to (port) a',
    'x.to.host (url) b',
  ]);
});

test('docJson has the members that tell how settings depend on each other', () => {
  const { groups } = JSON.parse(generate(shaped, docJson()));
  const at = (path) => groups.flatMap((each) => [each, ...each.fields]).find((each) => each.path === path);
  expect(at('url')).toMatchObject({ required: false, computed: true, public: true });
  expect(at('store')).toMatchObject({ tag: 'driver' });
  expect(at('mail')).toMatchObject({ enabledBy: 'host', nullable: true });
  expect(at('mail.user').when).toEqual([{ path: 'mail.host' }]);
  expect(at('store.wait')).toMatchObject({
    type: 'int',
    when: [{ path: 'store.driver', values: ['local'] }],
    alternatives: [{ type: 'duration', unit: 's', when: [{ path: 'store.driver', values: ['s3'] }] }],
  });
});

describe('the JSON Schema', () => {
  const schemaFor = (schema) => JSON.parse(generate(schema, jsonSchema()));
  const validatorFor = (schema) => new Ajv({ strict: true }).compile(schemaFor(schema));
  const loads = (schema, data) => managerOf(object(data)).strict().explain(schema).ok;

  test.each([
    { store: '', mail: ' ', backups: [{ to: { driver: 'none' } }, null] },
    { store: { driver: 's3', bucket: 'b', wait: '1 minute' }, mail: null, acl: null },
    { store: { driver: 's3', bucket: 'b', wait: 1.5 } },
    { store: { driver: 'local', bucket: 'of another case', wait: '5.0' } },
    { 'store.driver': 's3', 'Store.BUCKET': 'b', 'store.wait': 'PT5S', 'tls.on': false },
    { backups: [{ 'to.driver': 'local', 'to.wait': 5 }] },
  ])('accepts %j, as the loader does', (data) => {
    expect(loads(shaped, data)).toBe(true);
    expect(validatorFor(shaped)(data)).toBe(true);
  });

  test.each([
    { store: 'local' },
    { store: { driver: 'ftp' } },
    { store: { wait: 'soon' } },
    { store: { buckt: 'b' } },
    { 'store.tries': 'many' },
    { 'store.buckt': 'b' },
    { backups: [{ 'to.driver': 'ftp' }] },
  ])('refuses %j, as the loader does', (data) => {
    expect(loads(shaped, data)).toBe(false);
    expect(validatorFor(shaped)(data)).toBe(false);
  });

  test('takes a name in the form of any case', () => {
    const validate = validatorFor(MIXED);
    expect(validate({ x: { to: 1, from: { host: 'a://b' }, both: { n: 5 } } })).toBe(true);
    expect(validate({ x: { to: { host: 'a://b' }, from: 1, 'both.n': true }, 'x.from.host': 'a://b' })).toBe(true);
    for (const x of [{ to: true }, { from: { host: 1 } }, { both: { n: 'x' } }]) expect(validate({ x })).toBe(false);
  });

  test('says when a key applies, and offers no default in place of a computed one', () => {
    const { properties } = schemaFor(shaped);
    expect(properties.store.anyOf[0].properties.bucket.description).toMatch(/^Only when store.driver is s3\.\n/);
    expect(properties.workers).not.toHaveProperty('default');
    expect(properties.workers.description).toMatch(/worked out.*\n\nVariable: APP_WORKERS$/);
  });

  test('a default that holds variants loads back the same', () => {
    const items = [
      { driver: 'local', wait: 5000 },
      { driver: 's3', bucket: 'b', wait: 5000 },
    ];
    const schema = { all: field.list(store(), { default: items }) };
    const all = schemaFor(schema).properties.all.default;
    expect(all.map(({ wait }) => wait)).toEqual([5000, '5s']);
    expect(load(schema, object({ all }))).toEqual(load(schema));
  });

  test('a group with very many settings below it has one pattern for their dotted keys', () => {
    const fields = Object.fromEntries(Array.from({ length: 501 }, (_, index) => [`n${index}`, field.int()]));
    const patterns = Object.keys(schemaFor({ g: fields }).patternProperties).map((source) => new RegExp(source, 'u'));
    expect(patterns).toHaveLength(3);
    expect(['g.N500', 'g.n501'].map((key) => patterns.some((pattern) => pattern.test(key)))).toEqual([true, false]);
  });

  test('never flags dotted keys that the loader takes', () => {
    const int = field.int({ optional: true });
    const inner = { n: int, 'a.n': field.boolean({ optional: true }), g: { n: int } };
    const schema = {
      a: inner,
      list: field.list(inner, { default: [{}] }),
      map: field.record(inner, { optional: true }),
      words: field.record(int, { optional: true }),
    };
    const validate = validatorFor(schema);
    const steps = fc.array(fc.constantFrom('a', 'A', 'n', 'g', '0', 'list', 'map', 'words'), {
      minLength: 1,
      maxLength: 3,
    });
    const key = steps.map((each) => each.join('.'));
    const wrap = (value) => fc.dictionary(key, value, { minKeys: 1, maxKeys: 1 });
    const leaf = fc.constantFrom(2, true, '');
    const samples = fc.sample(fc.oneof(wrap(leaf), wrap(wrap(leaf)), wrap(wrap(wrap(leaf)))), {
      ...SEEDED,
      numRuns: 3000,
    });
    const taken = samples.filter((data) => loads(schema, data));
    expect(taken.filter((data) => Object.keys(data)[0].includes('.')).length).toBeGreaterThan(0);
    expect(taken.filter((data) => !validate(data))).toEqual([]);
  });
});
