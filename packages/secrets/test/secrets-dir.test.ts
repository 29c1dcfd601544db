import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { field } from '@cfgstack/core';
import { envDist } from '@cfgstack/env-dist';
import { fileEnv, secretsDir } from '@cfgstack/secrets';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, PATIENCE, printed, refused, scratch, vars, warningsOf } from 'test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import { once, volume } from '../../file/test/volume.js';

const schema = { db: { password: field.string() } };

function dirWith(files) {
  const { dir, write } = scratch();
  for (const [name, content] of Object.entries(files)) write(name, content);
  return dir;
}

test.each(['db_password', 'DB_PASSWORD', 'db-password', 'db.password'])('%s sets db.password', (name) => {
  const dir = dirWith({ [name]: 'hunter2' });
  expect(load(schema, secretsDir(pathToFileURL(dir)))).toEqual({ db: { password: 'hunter2' } });
  expect(managerOf(secretsDir(dir)).explain(schema).fields).toMatchObject([
    { value: '[redacted]', provider: 'secretsDir', key: name, file: join(dir, name) },
  ]);
});

test.each([
  ['a\n', 'a'],
  ['a\r\n', 'a'],
  ['a\n\n', 'a\n'],
  [' a \n', ' a '],
  ['a\r\nb\r\n', 'a\r\nb'],
  [Buffer.from('\ufeffa\r\n', 'utf16le'), 'a'],
])('%j loses one final line end and nothing else', (content, password) => {
  expect(load(schema, secretsDir(dirWith({ db_password: content })))).toEqual({ db: { password } });
});

test('an empty file is unset, and a missing value names the file to make', () => {
  const dir = dirWith({ db_password: '\n' });
  expect(issuesOf(schema, secretsDir(dir))).toMatchObject([
    { code: 'missing', message: `is missing (it is there, but empty); set ${join(dir, 'db_password')}` },
  ]);
});

test('a refused value is not shown, though its field is no secret', () => {
  const error = refused(() => load({ pin: field.int() }, secretsDir(dirWith({ pin: 'hunter2' }))));
  expect(error.issues).toMatchObject([{ code: 'invalid', path: 'pin' }]);
  expect(printed(error)).not.toContain('hunter2');
});

test.each([
  [{ db_password: 'a', DB_PASSWORD: 'b' }, 'ambiguous', /two files, DB_PASSWORD and db_password/],
  [{ 'db_password/inner': 'a' }, 'source', /is a directory/],
  [{ db_password: Buffer.from([0xc3, 0x28, 0x41]) }, 'source', /encoding/],
  [{ db_password: 'a'.repeat(100_001) }, 'source', /maxBytes/],
])('fault %# fails the load only when the value is taken', (files, code, message) => {
  const provider = secretsDir(dirWith(files), { maxBytes: 100_000 });
  expect(issuesOf(schema, provider)).toMatchObject([
    { code, path: 'db.password', message: expect.stringMatching(message) },
  ]);
  expect(load(schema, vars({ DB_PASSWORD: 'above' }), provider).db.password).toBe('above');
  expect(load({ other: field.int({ default: 1 }) }, provider)).toEqual({ other: 1 });
});

test('optional forgives an absent directory, and nothing else', () => {
  const dir = dirWith({ file: '' });
  const [absent, broken] = [join(dir, 'absent'), join(dir, 'broken')];
  mkdirSync(broken);
  symlinkSync('..gone', join(broken, '..data'));
  expect(issuesOf({}, secretsDir(absent))).toMatchObject([{ code: 'source', file: absent }]);
  expect(load({}, secretsDir(absent, { optional: true }))).toEqual({});
  expect(issuesOf({}, secretsDir(join(dir, 'file'), { optional: true }))[0].message).toMatch(/not a directory/);
  expect(issuesOf({}, secretsDir(broken, { optional: true }))[0].message).toMatch(/leads nowhere/);
});

test('a prefix in either case finds items, and reports strays under it', () => {
  const dir = dirWith({ app_keys_0: 'a', app_keys_1: 'b', app_tokens_ci: 'c', app_stray: 'd', other: 'e' });
  const collections = { keys: field.list(field.string()), tokens: field.record(field.string()) };
  const provider = secretsDir(dir, { prefix: 'app_' });
  expect(load(collections, provider)).toEqual({ keys: ['a', 'b'], tokens: { ci: 'c' } });
  expect(warningsOf(collections, provider)).toMatchObject([{ code: 'unknown', key: 'app_stray' }]);
});

test('without a prefix it leaves the names in docs to the next provider', () => {
  const manager = managerOf(secretsDir('unread'), vars({}, 'APP'));
  expect(manager.generateDocumentation(schema, envDist())).toContain('APP_DB_PASSWORD=');
});

test('a Kubernetes swap during a load does not mix two versions', () => {
  const { dir, publish } = volume();
  publish({ user: 'old', password: 'old' });
  const user = field.string({ validate: () => publish({ user: 'new', password: 'new' }, { tidy: false }) });
  expect(load({ user, password: field.string() }, secretsDir(dir))).toEqual({ user: 'old', password: 'old' });
});

test('a swap that removes the old version is survived, before and after the providers have answered', () => {
  const { dir, publish } = volume();
  const version = (text) => publish({ user: text, password: text });
  const login = { user: field.string({ validate: () => version('third') }), password: field.string() };
  version('first');
  expect(
    load(
      login,
      secretsDir(dir),
      once(() => version('second')),
    ),
  ).toEqual({ user: 'second', password: 'second' });
});

test('secretsDir, fileEnv and a format see one version of a volume', () => {
  const { dir, publish } = volume();
  const version = (n) => publish({ a: `${n}`, other: `${n}`, 'c.yaml': `c: ${n}` });
  version(1);
  const providers = [
    secretsDir(dir),
    fileEnv({ values: { B_FILE: `${dir}/other` } }),
    once(() => version(2)),
    yaml(`${dir}/c.yaml`),
  ];
  expect(load({ a: field.int(), b: field.int(), c: field.int() }, ...providers)).toEqual({ a: 2, b: 2, c: 2 });
});

test('a reload does not take a file that is being written for unset', async () => {
  const { dir, write } = scratch();
  const [manager, n] = [managerOf(secretsDir(dir)), { n: field.int({ default: 0 }) }];
  write('n', '');
  const reloaded = manager.loadAsync(n, { reloading: true });
  write('n', '2');
  expect(await reloaded).toEqual({ n: 2 });
});

test('an option that a provider does not have is an advisory', () =>
  expect(
    warningsOf({}, secretsDir(scratch().dir, { optinal: true }), fileEnv({ values: {}, prefx: 'A' })),
  ).toMatchObject([
    { advisory: true, message: expect.stringContaining('optional?') },
    { advisory: true, message: expect.stringContaining('prefix?') },
  ]));

test('a Kubernetes volume is read right before its links are brought up to date', () => {
  const { dir, publish } = volume();
  publish({ gone: 'a' });
  publish({ added: 'b' }, { tidy: false });
  const optional = field.string({ optional: true });
  expect(load({ gone: optional, added: optional }, secretsDir(dir))).toEqual({ added: 'b' });
});

test('a watch follows rotations, and keys that come and go', async () => {
  const { dir, publish } = volume();
  publish({ a: '1' });
  const events = [];
  const optional = field.int({ optional: true });
  const live = await watch(
    managerOf(secretsDir(dir)),
    { a: optional, b: optional },
    {
      onChange: ({ current }) => events.push(current),
      onError: (error) => events.push(error),
    },
  );
  onTestFinished(live.close);
  for (const [index, files] of [{ a: '2' }, { a: '3', b: '3' }, { b: '3' }].entries()) {
    publish(files);
    await vi.waitUntil(() => events[index], PATIENCE);
  }
  expect(events).toEqual([{ a: 2 }, { a: 3, b: 3 }, { b: 3 }]);
});

test('a watch sees an optional directory appear', async () => {
  const { dir, write } = scratch();
  const manager = managerOf(secretsDir(join(dir, 'run'), { optional: true }));
  const live = await watch(manager, { n: field.int({ default: 0 }) });
  onTestFinished(live.close);
  write('run/n', '1');
  await vi.waitFor(() => expect(live.current.n).toBe(1), PATIENCE);
});
