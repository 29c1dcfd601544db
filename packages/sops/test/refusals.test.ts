import { field } from '@cfgstack/core';
import { sops } from '@cfgstack/sops';
import fc from 'fast-check';
import { printed, SEEDED } from 'test-support';
import { expect, test } from 'vitest';
import { describeAge } from './rig/age.js';
import { withKey } from './rig/loading.js';

const DATA = { user: 'hunter2', word: 'hunter3', hosts: ['hunter4', 'hunter5'], debug_unencrypted: false };
const SCHEMA = {
  user: field.string({ default: 'x' }),
  word: field.string({ default: 'x' }),
  hosts: field.list(field.string(), { default: [] }),
  debug: field.boolean({ key: 'debug_unencrypted', default: true }),
};

/** An edit of a file's lines. */
const lines = (change) => (text) => change(text.split('\n')).join('\n');
const replacing = (pattern, replacement) => (text) => text.replace(pattern, replacement);
const withoutAge = (keys) => replacing(/^ {4}age:\n( {8}.*\n)+/m, `    ${keys}\n`);

describeAge('refusals', () => {
  const rig = withKey();

  async function refusal(extension, text) {
    const explanation = await rig.reading(extension, text).explainAsync(SCHEMA);
    expect(explanation.issues).toMatchObject([{ code: 'source', provider: 'sops', file: expect.any(String) }]);
    expect(explanation.fields.filter(({ provider }) => provider === 'sops')).toEqual([]);
    expect(printed(explanation)).not.toMatch(/hunter|SECRET-KEY-1/);
    return explanation.issues[0];
  }

  test.each([
    ['a removed value', lines((all) => all.slice(1)), /does not match its MAC/],
    ['a removed item', lines((all) => all.toSpliced(3, 1)), /does not match its MAC/],
    ['a repeated item', lines((all) => all.toSpliced(3, 0, all[3])), /does not match its MAC/],
    ['swapped items', lines((all) => all.toSpliced(3, 2, all[4], all[3])), /does not match its MAC/],
    ['an edited plain value', replacing('false', 'true'), /does not match its MAC/],
    ['an added plain value', (text) => `more_unencrypted: 1\n${text}`, /does not match its MAC/],
    ['an emptied value', replacing(/user: .*/, 'user: ""'), /does not match its MAC/],
    ['an item turned into a comment', replacing(/(- ENC.*)type:str/, '$1type:comment'), /does not match its MAC/],
    ['mac_only_encrypted turned on', (text) => `${text}    mac_only_encrypted: true\n`, /does not match its MAC/],
    ['a value written by hand', replacing(/word: .*/, 'word: hunter9'), /should be encrypted.*sops edit/, 2],
    ['a renamed key', replacing('word:', 'pass:'), /changed, renamed or moved/, 2],
    ['a tag cut short', replacing(/(word: .*tag:.{16})[^,]*/, '$1'), /changed, renamed or moved/, 2],
    ['an unknown type', replacing('type:str', 'type:new'), /changed, renamed or moved/, 1],
    ['another date', replacing('2024-02-29', '2025-02-28'), /lastmodified was changed/],
    ['no MAC', replacing(/ {4}mac: .*\n/, ''), /has no mac/],
    ['no metadata', replacing(/^sops:.*/ms, ''), /is not encrypted by SOPS.*yaml\(\)/],
    ['nothing in it', () => '', /is not encrypted by SOPS/],
    ['two rules', (text) => `${text}    encrypted_regex: a\n`, /both unencrypted_suffix and encrypted_regex/],
    ['a bad rule', replacing(/unencrypted_suffix: .*/, 'encrypted_regex: (a'), /encrypted_regex that is not/],
    ['a damaged data key', replacing(/(BEGIN AGE.*\n +)..../, '$1'), /damaged age entry/],
    [
      'KMS and PGP',
      withoutAge('kms: [{ arn: a }]\n    pgp: [{ fp: b }]'),
      /for AWS KMS and PGP, and only age.*--add-age/,
    ],
    ['Vault', withoutAge('hc_vault: [{ enc: a }]\n    age: []'), /for Vault, and only age/],
    ['key groups', withoutAge('key_groups: [{ age: [] }, { age: [] }]'), /key groups/],
    ['no keys', withoutAge('pgp: []'), /has no keys/],
    ['an SSH key', replacing(/age1\w+/, 'ssh-ed25519 AAAA'), /only for SSH keys or age plugins/],
    ['a plugin', replacing(/age1/, 'age1yubikey1'), /only for SSH keys or age plugins/],
  ])('a file with %s sets nothing', async (_, edit, message, line?) => {
    const issue = await refusal('yaml', edit(rig.encrypt.yaml(DATA)));
    expect(issue.message).toMatch(message);
    expect(issue.line).toBe(line);
  });

  test('JSON and .env are verified too', async () => {
    expect((await refusal('json', rig.encrypt.json(DATA).replace('false', 'true'))).message).toMatch(/its MAC/);
    const text = rig.encrypt.env('USER=hunter2\nWORD=hunter3');
    expect((await refusal('env', text.replace(/.*\n/, ''))).message).toMatch(/its MAC/);
    expect(await refusal('env', text.replace('\n', '\nhunter9\n'))).toMatchObject({ line: 2, message: /no =/ });
    expect((await refusal('env', 'USER="hunter2\n2"')).message).toMatch(/is not encrypted by SOPS.*dotenv\(\)/);
  });

  test('under mac_only_encrypted, plain values may be edited and the others may not', async () => {
    const text = rig.encrypt.yaml(DATA, { settings: { mac_only_encrypted: true } });
    expect(await rig.reading('yaml', text.replace('false', 'true')).loadAsync(SCHEMA)).toMatchObject({ debug: true });
    expect((await refusal('yaml', text.replace(/user: .*\n/, ''))).message).toMatch(/its MAC/);
    expect((await refusal('yaml', `more: 1\n${text}`)).message).toMatch(/should be encrypted/);
    expect((await refusal('yaml', text.replace('encrypted: true', 'encrypted: false'))).message).toMatch(/its MAC/);
  });

  test('a file for age and KMS alike is read with age', async () => {
    const text = `${rig.encrypt.yaml(DATA)}    kms: [{ arn: a }]\n`;
    expect(await rig.reading('yaml', text).loadAsync(SCHEMA)).toMatchObject({ user: 'hunter2' });
  });

  test('no change of one character gives another encrypted value', async () => {
    const text = rig.encrypt.yaml(DATA);
    const schema = { user: field.string(), word: field.string(), hosts: field.list(field.string()) };
    const holds = async (at, char) => {
      const manager = rig.reading('yaml', text.slice(0, at) + char + text.slice(at + 1));
      const outcome = await manager.loadAsync(schema).catch((error) => error);
      if (outcome instanceof Error)
        expect(outcome.issues).toMatchObject([{ code: 'source', file: expect.any(String) }]);
      else expect(outcome).toEqual({ user: DATA.user, word: DATA.word, hosts: DATA.hosts });
    };
    const changes = [fc.nat(text.length - 1), fc.constantFrom('', 'A', '1', ' ', '\n', '#', ':')];
    await fc.assert(fc.asyncProperty(...changes, holds), { ...SEEDED, numRuns: 100 });
  });

  test('a plain load names loadAsync', () => {
    expect(() => rig.reading('yaml', rig.encrypt.yaml(DATA)).load(SCHEMA)).toThrow(/sops.*loadAsync/);
  });
});

test('formats are required', () => {
  expect(() => sops('secrets.yaml')).toThrow(/formats: \[yaml\]/);
});
