import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { load, printed } from 'test-support';
import { expect, test } from 'vitest';
import { describeAge } from './rig/age.js';
import { withKey } from './rig/loading.js';

describeAge('.env files', () => {
  const rig = withKey();
  const reading = (text, options?) => rig.reading('env', rig.encrypt.env(text), options);

  test.each([
    'A=plain',
    'A="two words"',
    "A='kept ${B} \\n'",
    'A="one\\ntwo"',
    'A=value # a comment',
    'export A=a=b',
    'A = spaced ',
    'A="from Windows"\r',
    'A=',
    'A=""',
  ])('%j reads as it did before it was encrypted', async (line) => {
    const schema = { a: field.string({ optional: true, allowEmpty: true }) };
    const options = { expand: true };
    expect(await reading(line, options).loadAsync(schema)).toEqual(load(schema, dotenv({ text: line }, options)));
  });

  test("takes dotenv's options, and keeps the metadata to itself", async () => {
    const manager = reading('APP_DB__MAX_CONNS=5\nAPP_WORD="a\\"b"', { prefix: 'APP', nesting: '__', escapes: true });
    const schema = { db: { maxConns: field.int() }, word: field.string() };
    expect(await manager.strict({ advisories: true }).loadAsync(schema)).toEqual({ db: { maxConns: 5 }, word: 'a"b' });
    const version = { version: field.string({ env: 'sops_version', optional: true }) };
    expect(await reading('A=1').loadAsync(version)).toEqual({ version: undefined });
  });

  test('a value that dotenv would cut is refused at its line, and not quoted', async () => {
    const text = rig.encrypt.comment(' a note') + rig.encrypt.env('A=1\nB=hunter2#more');
    const explanation = await rig.reading('env', text).explainAsync({ a: field.int(), b: field.string() });
    expect(explanation.issues).toMatchObject([{ code: 'ambiguous', key: 'B', line: 3, provider: 'sops' }]);
    expect(printed(explanation)).not.toContain('hunter');
  });

  test('\\n outside quotes, which SOPS and dotenv read differently, is an advisory', async () => {
    const schema = { a: field.string() };
    expect(await reading('A=one\\ntwo').strict().loadAsync(schema)).toEqual({ a: 'one\\ntwo' });
    const { warnings } = await reading('A=one\\ntwo').explainAsync(schema);
    expect(warnings).toMatchObject([{ advisory: true, line: 1, message: expect.stringContaining('exec-env') }]);
    expect((await reading('A=one\\ntwo', { lenient: true }).explainAsync(schema)).warnings).toEqual([]);
  });

  test('a name that is set twice is a warning', async () => {
    const { warnings } = await reading('A=1\nexport A=2').explainAsync({ a: field.int() });
    expect(warnings).toMatchObject([{ code: 'ambiguous', key: 'A', line: 2 }]);
  });

  test('a secret stays hidden in a plain value that refers to it, or that leaves a quote open', async () => {
    const manager = reading('URL_unencrypted=x${WORD}\nOPEN_unencrypted="a\nWORD=hunter2"', {
      expand: true,
      lenient: true,
    });
    const schema = { url: field.string({ env: 'URL_unencrypted' }), open: field.string({ env: 'OPEN_unencrypted' }) };
    expect(await manager.loadAsync(schema)).toEqual({ url: 'xhunter2"', open: '"a' });
    expect(printed(await manager.explainAsync(schema))).not.toContain('hunter');
  });

  test('line ends, blank lines and another spelling of the same time do not break the MAC', async () => {
    const text = rig.encrypt.env('A=1').replace('12:00:00Z', '12:00:00.000+00:00').replaceAll('\n', '\r\n \r\n');
    expect(await rig.reading('env', text).loadAsync({ a: field.int() })).toEqual({ a: 1 });
  });

  test('the settings in flat metadata count', async () => {
    const settings = { encrypted_regex: 'WORD', mac_only_encrypted: true };
    const text = rig.encrypt.env('HOST=a\nWORD=b', { settings, encrypts: ([key]) => key === 'WORD' });
    const manager = rig.reading('env', text.replace('HOST=a', 'HOST=edited'));
    expect(await manager.loadAsync({ host: field.string(), word: field.string() })).toEqual({
      host: 'edited',
      word: 'b',
    });
  });
});
