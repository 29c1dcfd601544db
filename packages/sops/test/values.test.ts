import { field } from '@cfgstack/core';
import fc from 'fast-check';
import { printed, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { describeAge } from './rig/age.js';
import { Typed } from './rig/encrypt.js';
import { withKey } from './rig/loading.js';

describeAge('values', () => {
  const rig = withKey();

  describe.each(['yaml', 'json'])('in %s', (format) => {
    const reading = (data, encryption?, options?) =>
      rig.reading(format, rig.encrypt[format](data, encryption), options);

    test('keep their types, encrypted or not', async () => {
      const data = {
        text: '007',
        int: -5,
        large: 2n ** 62n + 1n,
        float: 0.25,
        yes: true,
        no: false,
        empty: '',
        none: null,
      };
      const config = await reading({ a: data, b_unencrypted: data }).loadAsync({
        a: field.json(),
        b: field.json({ key: 'b_unencrypted' }),
      });
      expect(config).toEqual({ a: data, b: data });
    });

    test('a plain float counts in the MAC without an exponent', async () => {
      const floats = [new Typed('float', '1500000000000000000000', 1.5e21), new Typed('float', '-0.00000012', -1.2e-7)];
      const schema = { x: field.list(field.number(), { key: 'x_unencrypted' }) };
      expect(await reading({ x_unencrypted: floats }).loadAsync(schema)).toEqual({ x: [1.5e21, -1.2e-7] });
    });

    test('a text field takes a typed value as SOPS would print it', async () => {
      const data = {
        pin: 1234,
        on: true,
        at: new Typed('time', '2024-03-01T00:00:00Z'),
        raw: new Typed('bytes', '\ufeffé'),
      };
      const schema = {
        pin: field.string(),
        on: field.string(),
        at: field.string(),
        raw: field.string({ verbatim: true }),
      };
      expect(await reading(data).loadAsync(schema)).toEqual({
        pin: '1234',
        on: 'true',
        at: '2024-03-01T00:00:00Z',
        raw: '\ufeffé',
      });
    });

    test('bytes that are not text are refused where a field takes them', async () => {
      const manager = reading({ raw: new Typed('bytes', Buffer.from([0xff, 0xfe])), n: 1 });
      expect(await manager.loadAsync({ n: field.int() })).toEqual({ n: 1 });
      const { issues } = await manager.explainAsync({ raw: field.string() });
      expect(issues).toMatchObject([{ path: 'raw', message: expect.stringContaining('base64') }]);
    });

    test('only what was encrypted is hidden, and no field need say so', async () => {
      const manager = reading({
        port: 'hunter2',
        hosts: ['hunter2'],
        extra: { a: ['hunter2'] },
        stray: 'hunter2',
        name_unencrypted: 'shop',
      });
      const explanation = await manager.explainAsync({
        port: field.port(),
        hosts: field.list(field.enum(['a'])),
        extra: field.json(),
        name: field.string({ key: 'name_unencrypted' }),
      });
      expect(explanation.issues.map(({ path }) => path)).toEqual(['port', 'hosts.0']);
      expect(explanation.fields.at(-1)).toMatchObject({ value: 'shop', provider: 'sops' });
      expect(printed(explanation)).not.toContain('hunter');
    });

    test('a section is read after the whole file is verified', async () => {
      const manager = reading({ web: { port: 1 }, api: { port: 2 } }, undefined, { section: 'api' });
      expect(await manager.strict().loadAsync({ port: field.port() })).toEqual({ port: 2 });
    });

    test('references are filled under expand, and no message quotes one', async () => {
      const data = { url: 'db://${HOST}/x', word: 'a${hunter2}b' };
      const expanding = reading(data, undefined, { expand: { values: { HOST: 'h' } } });
      expect(await expanding.loadAsync({ url: field.string() })).toEqual({ url: 'db://h/x' });
      for (const [manager, doubted] of [
        [expanding, 'word'],
        [reading(data), 'url'],
      ]) {
        const explanation = await manager.explainAsync({ url: field.string(), word: field.string() });
        expect([...explanation.issues, ...explanation.warnings].map(({ path }) => path)).toEqual([doubted]);
        expect(printed(explanation)).not.toMatch(/hunter|db:\/\//i);
      }
    });

    test.each([
      [{ unencrypted_suffix: '_open' }, (key) => key !== 'host_open'],
      [{ encrypted_suffix: 'Word' }, (key) => key === 'passWord'],
      [{ unencrypted_regex: '^(host|user)' }, (key) => key === 'passWord'],
      [{ encrypted_regex: '(?i)\\Apass[[:alpha:]]+\\z' }, (key) => key === 'passWord'],
      [{ encrypted_regex: '^db$' }, () => true],
      [{ encrypted_comment_regex: 'sops:enc' }, (key) => key === 'user'],
      [{ unencrypted_comment_regex: 'sops:dec' }, (key) => key !== 'user'],
      [{}, () => true],
    ])('follow %j, with either kind of MAC', async (rule, encryptsKey) => {
      const db = { host_open: 'h', user: 'u', passWord: 'p' };
      const schema = { db: field.record(field.string()) };
      for (const settings of [rule, { ...rule, mac_only_encrypted: true }]) {
        const manager = reading({ db }, { settings, encrypts: (path) => encryptsKey(path[1]) });
        expect(await manager.strict().loadAsync(schema)).toEqual({ db });
        const { fields } = await manager.explainAsync({
          db: { hostOpen: field.string(), user: field.string(), passWord: field.string() },
        });
        expect(fields.map(({ value }) => value === '[redacted]')).toEqual(Object.keys(db).map(encryptsKey));
      }
    });

    test('any tree reads back', async () => {
      const key = fc.oneof(fc.stringMatching(/^[a-z0-9:é ]{1,4}$/), fc.constant('x_unencrypted'));
      const leaf = fc.oneof(fc.string({ unit: 'grapheme' }), fc.integer(), fc.boolean(), fc.constant(null));
      const { tree } = fc.letrec((tie) => ({
        tree: fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
        value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('value'), { maxLength: 3 }), tie('tree')),
      }));
      const readsBack = async (data) => {
        expect(await reading({ data }).loadAsync({ data: field.json() })).toEqual({ data });
      };
      await fc.assert(fc.asyncProperty(tree, readsBack), { ...SEEDED, numRuns: 40 });
    });
  });

  test('comments are passed over, also in a list, and lines point into the encrypted file', async () => {
    const note = new Typed('comment', ' a note');
    const text = rig.encrypt.comment(' the ports') + rig.encrypt.yaml({ ports: [note, 80, note, 'eighty'] });
    const manager = rig.reading('yaml', text);
    expect(await manager.loadAsync({ ports: field.json() })).toEqual({ ports: [80, 'eighty'] });
    const { issues } = await manager.explainAsync({ ports: field.list(field.port()) });
    expect(issues).toMatchObject([
      { path: 'ports.1', provider: 'sops', file: expect.stringMatching(/secrets.yaml$/), line: 6 },
    ]);
  });

  test.each(['!!merge <<:', '<<:'])('a merge written as %s is verified as a key, and then merged', async (written) => {
    const script = 'a:\n  <<: *base\n  !!merge <<: *other\n';
    const data = { db: { '<<': { host: 'base', port: 1 }, port: 2 }, script_unencrypted: script };
    const text = rig.encrypt.yaml(data).replace(/"?<<"?:\n/, `${written}\n`);
    const schema = {
      db: { host: field.string(), port: field.port() },
      script: field.string({ key: 'script_unencrypted' }),
    };
    const manager = rig.reading('yaml', text).strict();
    expect(await manager.loadAsync(schema)).toEqual({ db: { host: 'base', port: 2 }, script });
    expect((await manager.explainAsync(schema)).fields.map(({ line }) => line)).toEqual([3, 5, 6]);
  });

  test('a plain value may look encrypted', async () => {
    const data = { a_unencrypted: 'ENC[AES256_GCM,data:YQ==,iv:YQ==,tag:YQ==,type:str]' };
    const schema = { a: field.string({ key: 'a_unencrypted' }) };
    expect((await rig.reading('yaml', rig.encrypt.yaml(data)).loadAsync(schema)).a).toBe(data.a_unencrypted);
  });
});
