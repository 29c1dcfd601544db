import { spawnSync } from 'node:child_process';
import { field, Secret } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { sops } from '@cfgstack/sops';
import { managerOf, printed, type Scratch, scratch, vars } from 'test-support';
import { beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { describeAge, type Key, newKey } from './rig/age.js';
import { encrypterFor } from './rig/encrypt.js';
import { formats } from './rig/loading.js';

const SCHEMA = { word: field.string() };

describeAge('keys', () => {
  let key: Key, colleague: Key, stranger: Key;
  let text: string, home: Scratch, file: string;

  beforeAll(() => {
    [key, colleague, stranger] = [newKey(), newKey(), newKey()];
    text = encrypterFor(colleague, key).yaml({ word: 'hunter2' });
  });

  beforeEach(() => {
    home = scratch();
    file = home.write('secrets.yaml', text);
    vi.stubEnv('HOME', home.dir);
    for (const name of ['XDG_CONFIG_HOME', 'SOPS_AGE_KEY', 'SOPS_AGE_KEY_FILE']) vi.stubEnv(name, undefined);
  });

  const word = async (ageKey?, ...others) =>
    (
      await managerOf(...others, sops(file, { formats, ageKey }))
        .strict({ advisories: true })
        .loadAsync(SCHEMA)
    ).word;

  async function message(ageKey?) {
    const explanation = await managerOf(sops(file, { formats, ageKey })).explainAsync(SCHEMA);
    expect(explanation.issues).toMatchObject([{ code: 'source', provider: 'sops', file }]);
    for (const { secret } of [key, stranger])
      expect(printed(explanation).toUpperCase()).not.toContain(secret.slice(20, 30));
    return explanation.issues[0].message;
  }

  test('the option is a key, a Secret, or a key file of any system', async () => {
    expect(await word(key.secret)).toBe('hunter2');
    expect(await word(new Secret(colleague.secret))).toBe('hunter2');
    expect(await word((stranger.file + key.file).replaceAll('\n', '\r\n'))).toBe('hunter2');
    expect(printed(sops(file, { formats, ageKey: key.secret }))).not.toContain(key.secret);
  });

  test('with the option, no other key is tried', async () => {
    vi.stubEnv('SOPS_AGE_KEY', key.secret);
    expect(await message(stranger.secret)).toMatch(/the ageKey option has no key that fits$/);
  });

  test.each([
    ['SOPS_AGE_KEY', () => vi.stubEnv('SOPS_AGE_KEY', `${stranger.secret} ${key.secret}`)],
    ['SOPS_AGE_KEY_FILE', () => vi.stubEnv('SOPS_AGE_KEY_FILE', home.write('key.txt', key.file))],
    ['the home folder', () => home.write('.config/sops/age/keys.txt', key.file)],
    [
      'XDG_CONFIG_HOME',
      () => home.write('x/sops/age/keys.txt', key.file) && vi.stubEnv('XDG_CONFIG_HOME', `${home.dir}/x`),
    ],
  ])('a key is found in %s, whatever the other places hold', async (_, provide) => {
    vi.stubEnv('SOPS_AGE_KEY', stranger.secret);
    vi.stubEnv('SOPS_AGE_KEY_FILE', `${home.dir}/absent`);
    provide();
    expect(await word(undefined, env())).toBe('hunter2');
  });

  test("the variables are the manager's, and no field or record takes them", async () => {
    expect(await word(undefined, vars({ SOPS_AGE_KEY: key.secret }, 'SOPS'))).toBe('hunter2');
    const manager = managerOf(vars({ SOPS_AGE_KEY: key.secret, SOPS_AGE_MAX: '5' }, 'SOPS'), sops(file, { formats }));
    expect(await manager.loadAsync({ age: field.record(field.string()) })).toEqual({ age: { max: '5' } });
  });

  test('a key from a pipe serves every file and every load', () => {
    const program = home.write(
      'main.mjs',
      `import { createManager, field } from '@cfgstack/core';
      import { sops } from '@cfgstack/sops';
      import { yaml } from '@cfgstack/yaml';
      const manager = createManager().addValueProviders(sops(['secrets.yaml', 'secrets.yaml'], { formats: [yaml] }));
      for (const _ of [1, 2]) console.log((await manager.loadAsync({ word: field.string() })).word);`,
    );
    const { stdout } = spawnSync('sh', ['-c', 'cat | "$0" "$1"', process.execPath, program], {
      cwd: home.dir,
      input: key.file,
      env: { PATH: process.env.PATH, HOME: home.dir, SOPS_AGE_KEY_FILE: '/dev/stdin' },
      encoding: 'utf8',
    });
    expect(stdout).toBe('hunter2\nhunter2\n');
  });

  test('with no key, the message has the recipients and each place', async () => {
    vi.stubEnv('SOPS_AGE_KEY_FILE', home.write('key.txt', stranger.file));
    expect((await message()).split('\n')).toEqual([
      `${file} cannot be decrypted; give the age secret key of ${colleague.recipient} or ${key.recipient}`,
      'SOPS_AGE_KEY is not set',
      `SOPS_AGE_KEY_FILE (${home.dir}/key.txt) has no key that fits`,
      expect.stringContaining(`${home.dir}/.config/sops/age/keys.txt does not exist`),
    ]);
  });

  test.each([
    [() => key.secret.slice(0, -1), /cut short or mistyped/],
    [() => key.secret.toLowerCase(), /cut short or mistyped/],
    [() => `"${key.secret}"`, /quotes around its key/],
    [() => key.recipient, /has a public key/],
    [() => '/run/secrets/age', /looks like a path/],
    [() => 'AGE-PLUGIN-YUBIKEY-1ABC', /plugin's key/],
    [() => '-----BEGIN AGE ENCRYPTED FILE-----', /passphrase/],
    [() => key.file.replaceAll('\n', ' '), /no line that starts with/],
    [() => Buffer.from(key.secret), /must be text or a Secret/],
  ])('a mistaken key is named and not quoted (%#)', async (given, expected) => {
    expect(await message(given())).toMatch(expected);
  });

  test('a key in SOPS_AGE_KEY_FILE is not printed as a path', async () => {
    vi.stubEnv('SOPS_AGE_KEY_FILE', key.secret);
    expect(await message()).toContain('SOPS_AGE_KEY_FILE holds a key, not a path');
  });
});
