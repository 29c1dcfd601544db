import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { managerOf, printed, SEEDED, scratch } from 'test-support';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, failureOf, LEVEL, levelOf } from '../../remote/test/rig/observe.js';
import { describeWith } from '../../remote/test/rig/tools.js';
import { command } from '../src/index.js';
import { onTerminal } from './rig/programs.js';

const KEY = { key: 'level' };
const passwords = (numRuns) =>
  fc.sample(fc.string({ unit: fc.constantFrom(...'aZ0 "\'`\\#$={}:é😀'), minLength: 1 }), { ...SEEDED, numRuns });

/** A password store with a key of its own, for the tests of one `describe`. */
function passwordStore(passphrase) {
  const env = { PATH: process.env.PATH, LC_ALL: 'C' };
  const run = (program, argv, input) => execFileSync(program, argv, { env, input, stdio: 'pipe' });
  const stopAgent = () => run('gpgconf', ['--kill', 'gpg-agent']);
  beforeAll(() => {
    env.HOME = env.GNUPGHOME = mkdtempSync(join(tmpdir(), 'gpg-'));
    env.PASSWORD_STORE_DIR = join(env.HOME, 'store');
    const unattended = ['--batch', '--pinentry-mode=loopback', '--passphrase', passphrase];
    run('gpg', [...unattended, '--quick-generate-key', 'shop@example.invalid', 'future-default']);
    run('pass', ['init', 'shop@example.invalid']);
  });
  afterAll(() => {
    stopAgent();
    rmSync(env.HOME, { recursive: true, force: true });
  });
  return { env, stopAgent, insert: (name, text) => run('pass', ['insert', '--multiline', '--force', name], text) };
}

describeWith(['pass', 'gpg'], 'pass', () => {
  const { env, insert } = passwordStore('');
  const show = (name, options = KEY) => command(['pass', 'show', name], { env, ...options });

  test('a password comes back as it was stored', async () => {
    for (const password of passwords(8)) {
      insert('shop/db', `${password}\n`);
      expect(await levelOf(show('shop/db'))).toBe(password);
    }
  });

  test('an entry may hold a .env file', async () => {
    insert('shop/env', 'LEVEL=debug\n');
    expect(await levelOf(show('shop/env', { format: dotenv }))).toBe('debug');
  });

  test('an entry with notes gets an advisory, and firstLine takes its password', async () => {
    insert('notes', 'canary\nlogin: shop\n');
    const explanation = await managerOf(show('notes')).explainAsync(LEVEL);
    expect(explanation.warnings).toMatchObject([{ advisory: true, message: expect.stringContaining('whole entry') }]);
    expect(printed(explanation)).not.toContain('canary');
    const firstLine = (name) => show(name, { ...KEY, firstLine: true });
    expect(await levelOf(firstLine('notes'))).toBe('canary');
    expect(await failureOf(firstLine('absent'))).toContain('not in the password store');
  });

  test('a folder is not taken for a password', async () => {
    insert('team/db', 'canary\n');
    for (const options of [KEY, { ...KEY, firstLine: true }, { format: dotenv }, { format: yaml }]) {
      expect(await failureOf(show('team', options))).toContain('printed a list of entries');
    }
  });

  test('under watch, a rotation arrives, and a failure keeps the last value', async () => {
    insert('rotated', 'one\n');
    const errors = [];
    const provider = show('rotated', { ...KEY, interval: 50 });
    const live = await watch(managerOf(provider), LEVEL, { onError: (error) => errors.push(error.message) });
    onTestFinished(() => live.close());
    insert('rotated', 'two\n');
    await eventually(() => expect(live.current.level).toBe('two'));
    rmSync(join(env.PASSWORD_STORE_DIR, 'rotated.gpg'));
    await eventually(() => expect(errors.join()).toContain('not in the password store'));
    expect([live.current.level, live.status.behind]).toEqual(['two', true]);
  });
});

describeWith(['pass', 'gpg', 'pinentry-curses', 'script'], 'pass with a locked key', () => {
  const { env, insert, stopAgent } = passwordStore('open sesame');

  test('fails without a terminal, and asks on one', async () => {
    insert('db', 'hunter2\n');
    stopAgent();
    const unattended = { ...env, GPG_TTY: undefined, DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
    const failure = await failureOf(command(['pass', 'show', 'db'], { env: unattended, terminal: false, ...KEY }));
    expect(failure).toContain('check that the key is here, and is unlocked');

    const terminal = onTerminal(
      `const manager = createManager().addValueProviders(command(['pass', 'show', 'db'], { key: 'a' }));
      console.log('got', (await manager.loadAsync({ a: field.string() })).a);`,
      env,
    );
    await terminal.answer('Passphrase', 'open sesame');
    expect(await terminal.screen()).toContain('got hunter2');
  });
});

describeWith(['sops', 'age-keygen'], 'sops -d', () => {
  /** Encrypts a file to a new key, and gives the command that decrypts it. */
  function encrypted(name, text) {
    const { dir, write } = scratch();
    const key = execFileSync('age-keygen', { encoding: 'utf8', stdio: 'pipe' });
    const env = { HOME: dir, XDG_CONFIG_HOME: dir, SOPS_AGE_KEY: key };
    const file = write(name, text);
    execFileSync('sops', ['-e', '-i', '--age', /age1\w+/.exec(key)[0], file], { env: { ...process.env, ...env } });
    return { argv: ['sops', '-d', file], env, edit: (change) => write(name, change(readFileSync(file, 'utf8'))) };
  }

  test.each([
    ['secrets.yaml', yaml],
    ['secrets.json', json],
  ])('%s gives the values that were encrypted', async (name, format) => {
    const data = { db: { passwords: passwords(40), port: 5432 } };
    const { argv, env } = encrypted(name, JSON.stringify(data));
    const schema = { db: { passwords: field.list(field.string()), port: field.port() } };
    expect(await managerOf(command(argv, { format, env })).loadAsync(schema)).toEqual(data);
  });

  test('a .env file keeps its values when it is printed as JSON', async () => {
    const values = [...passwords(40), 'pa#ss', 'a #b'];
    const { argv, env } = encrypted('secrets.env', values.map((value, index) => `WORDS_${index}=${value}\n`).join(''));
    const provider = command(['sops', '-d', '--output-type', 'json', argv[2]], { format: json, flat: true, env });
    expect(await managerOf(provider).loadAsync({ words: field.list(field.string()) })).toEqual({ words: values });
  });

  test('a missing key, a missing file, a plain file and a changed file are told apart', async () => {
    const { argv, env, edit } = encrypted('secrets.yaml', 'level: canary\nother: a\n');
    const failureWith = (given, variables) => failureOf(command(given, { format: yaml, env: variables }));
    expect(await failureWith(argv, { ...env, SOPS_AGE_KEY: undefined })).toContain('no key that decrypts this');
    expect(await failureWith(['sops', '-d', 'absent.yaml'], env)).toContain('did not find what it was asked for');
    const plain = scratch().write('plain.yaml', 'level: a\n');
    expect(await failureWith(['sops', '-d', plain], env)).toContain('not encrypted by SOPS');
    edit((text) => text.replace(/^other:.*\n/m, ''));
    expect(await failureWith(argv, env)).toContain('changed after it was encrypted');
  });
});
