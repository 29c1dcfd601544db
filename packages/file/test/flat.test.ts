import { field, group } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { configFile, defineFormat } from '@cfgstack/file';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, printed, refused, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';

const optional = { optional: true };
const schema = {
  db: { host: field.string({ default: 'local' }), maxConns: field.int(optional) },
  version: field.string(optional),
  port: field.port(optional),
  hosts: field.list(field.string(), optional),
};
const flat = (text, options = {}) => yaml({ text, file: 'env.yaml' }, { flat: true, ...options });

describe('with flat: true', () => {
  test.each([
    [yaml, 'DB_HOST: pg\nDB_MAX_CONNS: 5\nVERSION: 1.10\nHOSTS: [a, 1.10]\nOTHER: x'],
    [toml, 'DB_HOST = "pg"\nDB_MAX_CONNS = 5\nVERSION = 1.10\nHOSTS = ["a", 1.10]\nOTHER = "x"'],
    [json, '{"DB_HOST": "pg",\n"DB_MAX_CONNS": 5, "VERSION": 1.10, "HOSTS": ["a", 1.10], "OTHER": "x"}'],
  ])('keys are variables in format %#', (format, text) => {
    const provider = format({ text, file: 'f' }, { flat: true });
    expect(load(schema, provider)).toEqual({ db: { host: 'pg', maxConns: 5 }, version: '1.10', hosts: ['a', '1.10'] });
    expect(warningsOf(schema, provider)).toEqual([]);
    expect(managerOf(provider).explain(schema).fields[1]).toMatchObject({ key: 'DB_MAX_CONNS', file: 'f', line: 2 });
  });

  test('prefix, nesting and section apply', () => {
    const text = 'kind: ConfigMap\ndata:\n  APP_DB__MAX_CONNS: "7"\n  APP_HOSTS__0: a\n  APP_NOPE: 1';
    const provider = flat(text, { prefix: 'APP', nesting: '__', section: 'data' });
    expect(load(schema, provider)).toMatchObject({ db: { maxConns: 7 }, hosts: ['a'] });
    expect(warningsOf(schema, provider)).toMatchObject([{ code: 'unknown', key: 'APP_NOPE', line: 5 }]);
  });

  test('lists, maps and null are what they are in a tree', () => {
    const shapes = {
      data: field.json(),
      size: field.json(),
      codes: field.list(field.string()),
      servers: field.list(group({ port: field.port() })),
      limit: field.int({ nullable: true, default: 1 }),
      blank: field.string({ allowEmpty: true, default: 'd' }),
    };
    const values = ['{a: [0x1F, "1", null]}', '0x10', '[007, True]', '[{port: 80}]', 'null', ''];
    const text = (spell) =>
      Object.keys(shapes)
        .map((key, index) => `${spell(key)}: ${values[index]}`)
        .join('\n');
    expect(load(shapes, flat(text((key) => key.toUpperCase())))).toEqual(load(shapes, yaml({ text: text(String) })));
  });

  test('messages name the variable and its line', () => {
    expect(issuesOf(schema, flat('\nPORT: x'))).toMatchObject([{ path: 'port', key: 'PORT', line: 2 }]);
    expect(issuesOf({ port: field.port() }, flat('A: 1', { prefix: 'APP' }))[0].message).toBe(
      'is missing; set APP_PORT',
    );
    expect(warningsOf(schema, flat('DB_HOTS: pg'))[0].message).toContain('did you mean DB_HOST?');
    expect(warningsOf(schema, flat('\ndb:\n  host: pg'))).toMatchObject([
      { path: 'db', line: 2, message: expect.stringContaining('flat: true') },
    ]);
  });

  test('references are filled, and a secret stays one, also inside a list', () => {
    const secrets = { ...schema, token: field.string({ secret: true }) };
    const text = 'DB_HOST: ${HOST}\nHOSTS: [a, "${TOKEN}"]';
    const values = { HOST: 'pg', TOKEN: 'canary-1234' };
    const providers = [vars(values), flat(text, { expand: { values } })];
    expect(load(secrets, ...providers)).toMatchObject({ db: { host: 'pg' }, hosts: ['a', 'canary-1234'] });
    expect(printed(managerOf(...providers).explain(secrets))).not.toContain('canary');
    expect(issuesOf(schema, vars({}), flat('HOSTS: ["${GONE}"]', { expand: true }))[0].message).toContain('GONE');
  });

  test('configFile reads each format so, and a save is a reload', async () => {
    const { write } = scratch();
    const files = [write('a.env', 'PORT=1\nDB_HOST=pg'), write('b.yaml', 'PORT: 2')];
    const watcher = await watch(managerOf(configFile(files, { formats: [dotenv, yaml], flat: true })), schema);
    onTestFinished(() => watcher.close());
    expect(watcher.current).toMatchObject({ port: 2, db: { host: 'pg' } });
    write('b.yaml', 'PORT: 3');
    await expect.poll(() => watcher.current.port, { timeout: 30_000 }).toBe(3);
  });

  test("another's format gets it, unless it has a flat option of its own", () => {
    const parse = (text) => ({ tree: Object.fromEntries([text.split(' ')]) });
    const plain = defineFormat({ name: 'words', extensions: [], options: [], parse });
    const owner = defineFormat({ name: 'words', extensions: [], options: ['flat'], parse });
    expect(load(schema, plain({ text: 'DB_HOST pg' }, { flat: true })).db.host).toBe('pg');
    expect(load(schema, owner({ text: 'db.host pg' }, { flat: true })).db.host).toBe('pg');
    expect(warningsOf(schema, owner({ text: 'DB_HOST pg' }))).toMatchObject([{ message: 'is unknown' }]);
  });
});

describe('without it', () => {
  test.each([
    ['DB_HOST', 'db.host', { flat: true }],
    ['HOSTS_0', 'hosts.<n>', { flat: true }],
    ['DB__MAX_CONNS', 'db.maxConns', { flat: true, nesting: '__' }],
    ['db__maxConns', 'db.maxConns', { flat: true, nesting: '__' }],
    ['MY_APP_DB_HOST', 'db.host', { flat: true, prefix: 'MY_APP' }],
    ['APP_PORT', 'port', { flat: true, prefix: 'APP' }],
    ['APP__DB__HOST', 'db.host', { flat: true, prefix: 'APP__', nesting: '__' }],
  ])('the warning about %s names %s and options that work', (key, path, options) => {
    const text = `\n${key}: 1`;
    const written = Object.entries(options).map(([name, value]) => `${name}: ${value === true ? value : `'${value}'`}`);
    const message = `is unknown; it is the variable of ${path}, so use nested keys, or give the provider ${written.join(', ')}`;
    for (const other of [vars({}), vars({}, options.prefix)]) {
      expect(warningsOf(schema, other, yaml({ text }))).toMatchObject([{ code: 'unknown', message, key, line: 2 }]);
    }
    expect(load(schema, yaml({ text }, options))).not.toEqual(load(schema));
    expect(warningsOf(schema, yaml({ text }, options))).toEqual([]);
    refused(() => managerOf(yaml({ text })).strict().load(schema));
  });

  test.each(['db:\n  DB_HOST: pg', 'db_host: pg', 'REDIS_PORT: 1\nOTHER: 1'])('%j is only unknown', (text) => {
    expect(warningsOf(schema, yaml({ text }))[0].message).not.toContain('flat');
  });

  test('prefix is pointed out', () => {
    expect(warningsOf(schema, yaml({ text: '' }, { prefix: 'APP' }))).toMatchObject([
      { advisory: true, message: expect.stringContaining('add flat: true') },
    ]);
  });
});
