import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder, moduleOf } from './bin.js';

const SCHEMA = `{
  db: { url: field.string({ secret: true, env: 'DATABASE_URL', unprefixed: true }), pool: field.int({ default: 5 }) },
  name: field.string({ default: 'shop', transform: (name) => name.toUpperCase() }),
  hosts: field.list(field.string(), { default: ['a', 'b'] }),
  note: field.string({ optional: true }),
}`;
const FILES = {
  'config.mjs': moduleOf(SCHEMA, "args(), env({ prefix: 'APP' }), yaml('a.yaml')"),
  'a.yaml': 'db:\n  url: pg://u:swordfish@h/d\n',
};
const node = (code: string): string[] => ['--', 'node', '-e', code, '--'];
const SHOW = node('console.log(JSON.stringify({ ...process.env, PATH: undefined, argv: process.argv.slice(1) }))');

test('gives the command the effective values, secrets too, and its arguments as they are', () => {
  const { dir, run } = folder(FILES);
  const words = ['$HOME', 'a b; c', '--db-pool', '--', '*'];
  const { status, stdout, stderr } = run(['run', ...SHOW, ...words], { OTHER: 'kept' });
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    DATABASE_URL: 'pg://u:swordfish@h/d',
    APP_DB_POOL: '5',
    APP_NAME: 'shop',
    APP_HOSTS: 'a,b',
    OTHER: 'kept',
    argv: words,
  });
  expect(readdirSync(dir).sort()).toEqual(['a.yaml', 'config.mjs']);
});

test('flags before a second -- go to the manager', () => {
  const { stdout } = folder(FILES).run(['run', '--', '--db-pool', '9', ...SHOW], { APP_DB_POOL: '1' });
  expect(JSON.parse(stdout)).toMatchObject({ APP_DB_POOL: '9', argv: [] });
});

test("with --env-file the command gets the shell's other variables, and only the file's settings", () => {
  const { run } = folder({ ...FILES, 'prod.env': 'APP_DB_POOL=7\nNODE_OPTIONS=--require ./absent.cjs' });
  const variables = JSON.parse(run(['run', '-e', 'prod.env', ...SHOW], { NAME: 'kept', APP_NOTE: 'unchecked' }).stdout);
  expect(variables).toMatchObject({ APP_DB_POOL: '7', NAME: 'kept' });
  expect(variables).not.toHaveProperty('APP_NOTE');
  expect(variables).not.toHaveProperty('NODE_OPTIONS');
});

test('a secret from NAME_FILE takes the place of that variable', () => {
  const { run } = folder({
    'config.mjs': `import { fileEnv } from '@cfgstack/secrets';${moduleOf('{ pin: field.string() }', 'env(), fileEnv()')}`,
    'pin.txt': '4711\n',
  });
  const variables = JSON.parse(run(['run', ...SHOW], { PIN_FILE: 'pin.txt' }).stdout);
  expect([variables.PIN, variables.PIN_FILE]).toEqual(['4711', undefined]);
});

test.each([
  [['run', ...SHOW], { APP_DB_POOL: 'x' }, 1, 'Invalid configuration'],
  [['run', '--strict', ...SHOW], { APP_DB_POL: '1' }, 1, 'APP_DB_POL'],
  [['run'], {}, 2, 'needs a command after --'],
  [['run', 'node'], {}, 2, 'needs a command after --'],
  [['run', '--', 'no-such-command'], {}, 127, 'no-such-command was not found'],
  [['run', '--', './a.yaml'], {}, 126, 'not an executable file'],
])('starts nothing when it cannot or must not (%#)', (line, variables, status, said) => {
  expect(folder(FILES).run(line, variables)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(said),
  });
});
