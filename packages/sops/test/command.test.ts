import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { sops } from '@cfgstack/sops';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, managerOf, printed, SEEDED, scratch } from 'test-support';
import { describe, expect, test } from 'vitest';
import { describeWith } from '../../remote/test/rig/tools.js';
import { newKey } from './rig/age.js';
import { edit, encryptedFile, runSops } from './rig/command.js';
import { formats, withKey } from './rig/loading.js';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { ...SEEDED, numRuns });

const TEXTS = sample(fc.string({ unit: 'grapheme', minLength: 1 }), 40);

/** Unquoted YAML that one parser or the other may take for a number. */
const NUMBER_LIKE = [
  ...['12e4567', '-1e999', '1e-999', '9'.repeat(400), '123456789012345678901234567890', '9223372036854775807'],
  ...['0x52908400098527886E0F7030069857D2E4169EE7', '0x10000000000000000', `0o${'7'.repeat(25)}`, '0x1F', '0o17'],
  ...['1_000', '1.10', '007', '.inf', '-.inf', '1e21', '1e-7', '2024-01-02', 'true', 'yes'],
  ...sample(fc.stringMatching(/^[1-9]\d{0,3}e\d{1,4}$/), 30),
  ...sample(fc.stringMatching(/^0x[1-9a-f][\da-f]{16,39}$/), 10),
  ...sample(fc.double({ noNaN: true, noDefaultInfinity: true }).filter(Boolean), 30).map(String),
];

describeWith(['sops', 'age'], 'files from the real sops', () => {
  const rig = withKey();
  const managerFor = (file, options = {}) => managerOf(sops(file, { formats, ageKey: rig.key.secret, ...options }));
  const issueOf = async (file, options = {}) => (await managerFor(file, options).explainAsync({})).issues[0];

  describe.each([
    ['encrypted', []],
    ['left plain', ['--encrypted-regex', '^word$']],
  ])('values that are %s are those of sops decrypt', (_, flags) => {
    const schema = { word: field.string(), texts: field.json(), numbers: field.list(field.string()) };

    test('in YAML', async () => {
      const plain = `word: x\ntexts: ${JSON.stringify(TEXTS)}\nnumbers: [${NUMBER_LIKE.join(', ')}]\n`;
      const file = encryptedFile('secrets.yaml', plain, rig.key, flags);
      const expected = load(schema, yaml({ text: runSops(['decrypt'], file, rig.key) }));
      const config = await managerFor(file).loadAsync(schema);
      // An encrypted float is stored without an exponent, and printed with one.
      const byValue = (text) =>
        Number.isFinite(+text) && !/^0[xo]/.test(text) ? +text : text.replace(/^\+?(-?)Inf$/, '$1.inf');
      expect(config.texts).toEqual(expected.texts);
      expect(config.numbers.map(byValue)).toEqual(expected.numbers.map(byValue));
    });

    test('in JSON', async () => {
      const data = { texts: TEXTS, numbers: sample(fc.double({ min: -1e15, max: 1e15, noNaN: true }), 40) };
      const file = encryptedFile('secrets.json', JSON.stringify({ word: 'x', data }), rig.key, flags);
      const config = await managerFor(file).loadAsync({ word: field.string(), data: field.json() });
      expect(config).toEqual(JSON.parse(runSops(['decrypt'], file, rig.key)));
    });

    test('in a .env file', async () => {
      const lines = TEXTS.filter((text) => !/['\\]/.test(text)).map((text, index) => `TEXTS_${index}='${text}'\n`);
      const file = encryptedFile('secrets.env', lines.join(''), rig.key, flags);
      const list = { texts: field.list(field.string()) };
      const expected = load(list, dotenv({ text: runSops(['decrypt'], file, rig.key) }));
      expect(await managerFor(file).loadAsync(list)).toEqual(expected);
    });
  });

  test.each([
    ['"x y"', '"x y"', { value: 'x y' }],
    ['x # y', 'x # y', { value: 'x' }],
    ['x#y', 'x#y', { error: expect.stringContaining('quotes') }],
    ['x\\ny', 'x\ny', { value: 'x\\ny', isDoubted: true }],
  ])('A=%s differs from sops exec-env as the manual says', async (written, theirs, ours) => {
    const file = encryptedFile('secrets.env', `A=${written}\n`, rig.key);
    expect(runSops(['exec-env'], file, rig.key, ['printenv A'])).toBe(`${theirs}\n`);
    const warnings = [];
    const manager = managerFor(file).onWarning((issue) => warnings.push(issue));
    const reading = await manager.loadAsync({ a: field.string() }).then(
      ({ a }) => ({ value: a, isDoubted: warnings[0]?.advisory }),
      ({ message }) => ({ error: message }),
    );
    expect(reading).toEqual(ours);
  });

  test('a plain number that overflows is still covered by the MAC', async () => {
    const file = encryptedFile('secrets.yaml', 'word: x\ntag: 12e4567\n', rig.key, ['--encrypted-regex', '^word$']);
    edit(file, (text) => text.replace('12e4567', '12e4568'));
    expect((await issueOf(file)).message).toContain('does not match its MAC');
  });

  test.each([
    ['the suffix', 'a_unencrypted: 1\nb: 2\n', []],
    ['mac_only_encrypted', 'a_unencrypted: 1\nb: 2\n', ['--mac-only-encrypted']],
    ['a comment that leaves a value plain', '# plain\na: 1\nb: 2\n', ['--unencrypted-comment-regex', 'plain']],
    ['a comment that encrypts one', 'a: 1\n# hide\nb: 2\n', ['--encrypted-comment-regex', 'hide']],
    ['a merge key', 'base: &base\n  b: 2\n  c: 3\n<<: *base\nc: 4\n', []],
  ])('%s verifies', async (_, plain, flags) => {
    const file = scratch().write('secrets.yaml', plain);
    runSops(['--encrypt', '-i', '--age', rig.key.recipient, ...flags], file, rig.key);
    expect(await managerFor(file).loadAsync({ b: field.int() })).toEqual({ b: 2 });
  });

  describe('a file that it stored as binary', () => {
    const schema = { db: { password: field.string(), port: field.int({ default: 1 }) } };

    test.each([
      ['secrets.yaml.enc', '\ufeffdb:\r\n  password: canary\r\n', { formats: [yaml] }],
      ['secrets.json.enc', '{"db": {"password": "canary"}}', { formats: [json] }],
      ['.env.production', 'DB_PASSWORD="canary"\nDB_PORT=\n', {}],
      ['section.enc', 'shop:\n  db: { password: canary }\n', { formats: [yaml], section: 'shop' }],
      ['flat.enc', 'DB_PASSWORD: canary\n', { formats: [yaml], flat: true }],
    ])('%s is read in its format, and stays secret', async (name, plain, options) => {
      const file = encryptedFile(name, plain, rig.key);
      const manager = managerFor(file, options).strict({ advisories: true });
      expect(await manager.loadAsync(schema)).toEqual({ db: { password: 'canary', port: 1 } });
      const explanation = await manager.explainAsync(schema);
      expect(explanation.fields[0]).toMatchObject({ file, line: 2 });
      expect(printed(explanation)).not.toContain('canary');
    });

    test.each([
      ['a: 1\nb: [canary\n', /not valid YAML.*see line 2 in sops edit/s],
      [Buffer.from('a: canary\xff', 'latin1'), /not UTF-8/],
    ])('has its fault named and not quoted, case %#', async (plain, reason) => {
      const issue = await issueOf(encryptedFile('secrets.enc', plain, rig.key), { formats: [yaml] });
      expect(issue.message).toMatch(reason);
      expect(printed(issue)).not.toContain('canary');
    });

    test('is verified', async () => {
      const file = encryptedFile('.env.production', 'A=1\n', rig.key);
      edit(file, (text) => text.replace(/"data": ".*"/, '"data": ""'));
      expect((await issueOf(file)).message).toContain('does not match its MAC');
    });

    test('is told from JSON whose only key is data, by its name or by the schema', async () => {
      const flags = ['--input-type', 'json', '--output-type', 'json'];
      const named = (name) => managerFor(encryptedFile(name, '{"data": "x"}', rig.key, flags), { formats: [json] });
      expect(await named('secrets.enc').loadAsync({ data: field.string() })).toEqual({ data: 'x' });
      expect(await named('secrets.json').explainAsync({})).toMatchObject({ ok: true, warnings: [{ path: 'data' }] });
    });
  });

  test('a file in another format is not called unencrypted', async () => {
    const file = encryptedFile('secrets.env', 'A=1\n', rig.key, ['--output-type', 'yaml']);
    expect((await issueOf(file)).message).toContain('has SOPS metadata, but not as a dotenv file has it');
  });

  test.each(['secrets.yaml', 'secrets.env'])('%s for key groups is refused, though a key fits', async (name) => {
    const file = scratch().write(name, name.endsWith('env') ? 'A=1\n' : 'db:\n  port: 1\n');
    const groups = [rig.key, newKey()].map(({ recipient }) => ({ age: [recipient] }));
    writeFileSync(join(dirname(file), '.sops.yaml'), JSON.stringify({ creation_rules: [{ key_groups: groups }] }));
    runSops(['encrypt', '-i'], file, rig.key);
    expect((await issueOf(file)).message).toMatch(/key groups.*command\(\['sops', 'decrypt'/);
  });

  test('a key that is added as the messages advise opens the file', async () => {
    const file = encryptedFile('secrets.yaml', 'db:\n  port: 1\n', rig.key);
    const added = newKey();
    runSops(['rotate', '-i', '--add-age', added.recipient], file, rig.key);
    const config = await managerFor(file, { ageKey: added.secret }).loadAsync({ db: { port: field.int() } });
    expect(config.db.port).toBe(1);
  });

  test('an option of the wrong type is named', async () => {
    const file = encryptedFile('secrets.yaml', 'a: 1\n', rig.key);
    expect((await issueOf(file, { ageKey: 5 })).message).toContain('the ageKey option must be text');
    const { warnings } = await managerFor(file, { optional: 'false' }).explainAsync({ a: field.int() });
    expect(warnings).toMatchObject([{ advisory: true, message: expect.stringContaining('the optional option') }]);
    expect(() => sops(file, { formats: yaml as never })).toThrow('{ formats: [yaml] }');
  });
});
