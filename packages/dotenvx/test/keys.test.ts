import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { field, Secret } from '@cfgstack/core';
import { dotenvx } from '@cfgstack/dotenvx';
import { env } from '@cfgstack/env';
import { watch } from '@cfgstack/watch';
import { issuesOf, load, managerOf, PATIENCE, printed, runNode, type Scratch, scratch, vars } from 'test-support';
import { beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { encrypted, keyIn } from './command.js';

const SCHEMA = { word: field.string({ default: 'x' }) };

let files: Record<string, string>;
let key: string, otherKey: string, folder: Scratch, file: string;
beforeAll(() => {
  files = encrypted({ '.env': 'WORD=hunter1\nBASE=1\n', '.env.production': 'WORD=hunter2\nHOST_PLAIN=h\n' });
  key = keyIn(files['.env.keys'], 'DOTENV_PRIVATE_KEY_PRODUCTION');
  otherKey = keyIn(files['.env.keys'], 'DOTENV_PRIVATE_KEY');
});
beforeEach(() => {
  folder = scratch();
  file = folder.write('.env.production', files['.env.production']);
});

function message(...providers) {
  const issues = issuesOf(SCHEMA, ...providers);
  expect(issues).toMatchObject([{ code: 'source', provider: 'dotenvx', file, key: 'WORD' }]);
  for (const each of [key, otherKey]) expect(printed(issues)).not.toContain(each.slice(2, 10));
  return issues[0].message;
}

test('the option is a key, a Secret or several keys, and then the only place', () => {
  for (const privateKey of [key, new Secret(`${key}\n`), `${otherKey}, ${key}`]) {
    expect(load(SCHEMA, dotenvx(file, { privateKey })).word).toBe('hunter2');
  }
  vi.stubEnv('DOTENV_PRIVATE_KEY_PRODUCTION', key);
  expect(message(dotenvx(file, { privateKey: otherKey }))).toMatch(/the privateKey option has no key that fits$/);
  expect(printed(dotenvx(file, { privateKey: key }))).not.toContain(key);
});

test.each(['DOTENV_PRIVATE_KEY_PRODUCTION', 'DOTENV_PRIVATE_KEY', 'DOTENV_PRIVATE_KEY_CI'])(
  'a key is found in %s',
  (name) => {
    vi.stubEnv('DOTENV_PRIVATE_KEY', otherKey);
    vi.stubEnv(name, `${otherKey},${key}`);
    expect(load(SCHEMA, dotenvx(file)).word).toBe('hunter2');
    expect(load(SCHEMA, env(), dotenvx(file)).word).toBe('hunter2');
  },
);

test("the variable is the manager's, is named after the public key or the file, and no record takes it", () => {
  const variables = vars({ DOTENV_PRIVATE_KEY_PRODUCTION: key, DOTENV_PRIVATE_A: 'a' }, 'DOTENV');
  const schema = { ...SCHEMA, private: field.record(field.string()) };
  const expected = { word: 'hunter2', private: { a: 'a' } };
  expect(load(schema, variables, dotenvx(folder.write('renamed.env', files['.env.production'])))).toEqual(expected);
  folder.write('.env.production', files['.env.production'].replace(/^DOTENV_PUBLIC.*/m, ''));
  expect(load(schema, variables, dotenvx(file))).toEqual(expected);
});

test('.env.keys beside the files has a key for each profile, and may repeat a name', () => {
  folder.write('.env', files['.env']);
  folder.write(
    '.env.keys',
    `${files['.env.keys']}\nDOTENV_PRIVATE_KEY_PRODUCTION="${otherKey}"`.replaceAll('\n', '\r\n'),
  );
  const provider = dotenvx(undefined, { profile: 'production', searchPaths: [folder.dir] });
  expect(load({ ...SCHEMA, base: field.int() }, provider)).toEqual({ word: 'hunter2', base: 1 });
});

test.each(['import', 'require'])('the build, through %s, finds .env.keys in the working directory', (loader) => {
  folder.write('.env.keys', files['.env.keys']);
  folder.write('app/.env', files['.env']);
  const program = `(async () => {
    const { createManager, field } = await ${loader}('@cfgstack/core');
    const { dotenvx } = await ${loader}('@cfgstack/dotenvx');
    console.log(createManager().addValueProviders(dotenvx('app/.env')).load({ word: field.string() }).word, process.env.WORD);
  })();`;
  expect(runNode([folder.write('main.cjs', program)], { cwd: folder.dir })).toMatchObject({
    stdout: 'hunter1 undefined\n',
    stderr: '',
  });
});

test('with no key, the message has each place', () => {
  const keys = folder.write('.env.keys', `# DOTENV_PRIVATE_KEY_PRODUCTION=${key}\nDOTENV_PRIVATE_KEY=${otherKey}`);
  expect(message(dotenvx(file)).split('\n')).toEqual([
    "cannot be decrypted; put the file's private key in DOTENV_PRIVATE_KEY_PRODUCTION or .env.keys",
    'DOTENV_PRIVATE_KEY_PRODUCTION is not set',
    `${keys} has no key that fits`,
    '.env.keys does not exist',
  ]);
});

test.each([
  [() => key.slice(1), /64 hexadecimal digits/],
  [() => '0'.repeat(64), /64 hexadecimal digits/],
  [() => `"${key}"`, /quotes around its key/],
  [() => keyIn(files['.env.production'], 'DOTENV_PUBLIC_KEY_PRODUCTION'), /has a public key/],
])('a mistaken key is named and not quoted (%#)', (given, expected) => {
  expect(message(vars({ DOTENV_PRIVATE_KEY_PRODUCTION: given() }), dotenvx(file))).toMatch(expected);
});

test('no key is needed while no field takes an encrypted value', () => {
  const schema = { ...SCHEMA, hostPlain: field.string() };
  expect(load(schema, vars({ WORD: 'own' }), dotenvx(file))).toEqual({ word: 'own', hostPlain: 'h' });
});

test('a watch keeps its values until the key of a new file comes', async () => {
  const save = (name, text) => renameSync(folder.write('draft', text), join(folder.dir, name));
  folder.write('.env.keys', `DOTENV_PRIVATE_KEY_PRODUCTION=${key}`);
  const errors = [];
  const live = await watch(managerOf(dotenvx(file)), SCHEMA, { onError: (error) => errors.push(error) });
  onTestFinished(live.close);

  save('.env.production', files['.env']);
  await vi.waitUntil(() => errors.length > 0, { timeout: PATIENCE });
  expect(live.current.word).toBe('hunter2');
  save('.env.keys', files['.env.keys']);
  await vi.waitUntil(() => live.current.word === 'hunter1', { timeout: PATIENCE });
});
