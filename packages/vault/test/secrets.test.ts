import { field, group } from '@cfgstack/core';
import { testValueProvider } from '@cfgstack/testing';
import { watch } from '@cfgstack/watch';
import fc from 'fast-check';
import { managerOf, PATIENCE, printed, SEEDED, scratch, vars } from 'test-support';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { eventually, failureOf, LEVEL, levelOf } from '../../remote/test/rig/observe.js';
import { describeWith } from '../../remote/test/rig/tools.js';
import { hideVariables, useVault } from './rig/server.js';

hideVariables();

describeWith(['vault'], 'a real Vault', () => {
  const server = useVault();
  const load = (schema, path, options) => managerOf(server.provider(path, options)).strict().loadAsync(schema);
  const explain = (schema, path, options) => managerOf(server.provider(path, options)).explainAsync(schema);

  test.each([
    ['KV 2', 'secret/kit', {}, ({ tree }) => server.put('kit', tree), []],
    ['KV 1', 'old/kit', {}, ({ tree }) => server.api('old/kit', tree), []],
    ['variable names', 'secret/kit', { flat: true }, ({ variables }) => server.put('kit', variables), ['spelling']],
  ])('keeps the contract with %s', async (_, path, options, write, expected) => {
    const silent = await serving(() => {});
    const { skipped } = await testValueProvider({
      async create(sample) {
        await write(sample);
        return server.provider(path, { ...options, interval: 50 });
      },
      update: write,
      broken: () => server.provider(path, { token: 'unknown' }),
      stalled: () => server.provider(path, { address: silent.url, timeout: 2 * PATIENCE }),
      timeout: PATIENCE,
    });
    expect(skipped).toEqual(expected);
  });

  describe("beside Vault's own command", () => {
    const text = fc.string({ unit: fc.constantFrom(...'aZ0 \n\t"\'\\#=<&é😀\u2028', '${A}', '$B'), minLength: 1 });
    const name = fc.string({ unit: fc.constantFrom(...'aZ0-_.%?#+@:é', 'a b', '%2F'), minLength: 1 });

    test.each([
      ['team/one', 1],
      ['team/two', 2],
    ])('%s gives what vault kv get gives, for any name and text', async (mount, version) => {
      await server.mount(mount, version);
      const samples = fc.sample(fc.tuple(name, fc.array(text, { minLength: 30, maxLength: 30 })), {
        ...SEEDED,
        numRuns: 3,
      });
      for (const [last, texts] of samples) {
        const segments = ['data', `x%2F?#+ é${last}x`];
        const path = [mount, ...segments].join('/');
        const data = { words: Object.fromEntries(texts.map((each, index) => [`w${index}`, each])) };
        const route = [mount, ...(version === 2 ? ['data'] : []), ...segments.map(encodeURIComponent)].join('/');
        await server.api(route, version === 2 ? { data } : data);
        const theirs = JSON.parse(await server.cli(['kv', 'get', '-format=json', path])).data;
        const ours = await load({ words: field.record(field.string()) }, path);
        expect([ours, version === 2 ? theirs.data : theirs]).toEqual([data, data]);
      }
    });

    test('the text that vault kv put stores is parsed by each field, and a line end from a file is pointed out', async () => {
      const file = scratch().write('password', 'canary\n');
      const pairs = ['port=5432', 'debug=false', 'hosts=a,b', 'extra={"a":1}', 'db.user=ann', `password=@${file}`];
      await server.cli(['kv', 'put', 'secret/typed', ...pairs]);
      const schema = {
        port: field.port(),
        debug: field.boolean(),
        hosts: field.list(field.string()),
        extra: field.json(),
        db: { user: field.string() },
        password: field.string(),
      };
      expect(await load(schema, 'secret/typed')).toEqual({
        port: 5432,
        debug: false,
        hosts: ['a', 'b'],
        extra: { a: 1 },
        db: { user: 'ann' },
        password: 'canary\n',
      });
      expect((await explain(schema, 'secret/typed')).warnings).toMatchObject([{ path: 'password', advisory: true }]);
    });
  });

  test('KV 1 keeps every digit, and a number that KV 2 has rounded is pointed out', async () => {
    const schema = { id: field.bigint() };
    await server.api('old/big', '{"id":9007199254740993}');
    expect(await load(schema, 'old/big')).toEqual({ id: 9007199254740993n });
    expect((await explain(schema, 'old/big')).warnings).toEqual([]);
    await server.api('secret/data/big', '{"data":{"id":9007199254740993}}');
    expect(await load(schema, 'secret/big')).toEqual({ id: 9007199254740992n });
    expect((await explain(schema, 'secret/big')).warnings).toMatchObject([
      { advisory: true, message: expect.stringContaining('KV 2 rounds') },
    ]);
  });

  test.each([
    [{}, { db: { port: 'canary' } }, 'db.port'],
    [{ flat: true, prefix: 'APP', nesting: '__' }, { APP_DB__PORT: 'canary' }, 'APP_DB__PORT'],
    [{ key: 'db' }, { port: 'canary' }, 'port'],
    [{ key: 'db.port' }, { value: 'canary' }, 'value'],
  ])('with %j, a bad value has its address and is not shown', async (options, data, key) => {
    await server.put('bad', data);
    const explanation = await explain({ db: { port: field.port() } }, 'secret/bad', options);
    const file = `${server.address}/v1/secret/data/bad`;
    expect(explanation.issues).toMatchObject([{ code: 'invalid', path: 'db.port', provider: 'vault', file, key }]);
    expect(explanation.issues[0].line).toBeUndefined();
    expect(printed(explanation)).not.toContain('canary');
  });

  test.each([{}, { flat: true }, { key: 'db' }])('with %j, no unread or shadowed value is shown', async (options) => {
    await server.put('more', { LEVEL: 'canary', levle: 'canary', db: { other: ['canary'] }, port: 'canary' });
    const manager = managerOf(vars({ LEVEL: 'a', DB_PORT: '1' }), server.provider('secret/more', options));
    const explanation = await manager.explainAsync({ ...LEVEL, db: { port: field.port() } });
    expect(explanation.fields.flatMap(({ shadowed }) => shadowed)).toContainEqual(
      expect.objectContaining({ provider: 'vault', value: '[redacted]' }),
    );
    expect(printed(explanation)).not.toContain('canary');
  });

  test.each([
    [{}, 'db.port in the secret secret/empty'],
    [{ key: 'db' }, 'port in the secret secret/empty'],
    [{ flat: true }, 'DB_PORT'],
  ])('with %j, a missing value says which key to add', async (options, spelling) => {
    await server.put('empty', {});
    const { issues } = await explain({ db: { port: field.port() } }, 'secret/empty', options);
    expect(issues).toMatchObject([{ code: 'missing', message: expect.stringContaining(` ${spelling}`) }]);
  });

  describe('key', () => {
    test.each([
      [{ user: 'a', adminPassword: 'b', value: 'c' }, 'b'],
      [{ user: 'a', ADMIN_PASSWORD: 'b', value: 'c' }, 'b'],
      [{ user: 'a', value: 'c' }, 'c'],
      [{ token: 'd' }, 'd'],
    ])('gives a single field one value of %j', async (data, adminPassword) => {
      await server.put('one', data);
      const schema = { db: { adminPassword: field.string() } };
      expect(await load(schema, 'secret/one', { key: 'db.adminPassword' })).toEqual({ db: { adminPassword } });
    });

    test('does not choose among several', async () => {
      await server.put('two', { a: 'canary', b: 'canary' });
      const failure = await failureOf(server.provider('secret/two', { key: 'level' }));
      expect(failure).toContain('has no key level or value');
    });

    test.each([
      ['db.password', { db: { userName: field.string({ default: 'a' }), password: field.string() } }],
      ['password', { userName: field.string({ default: 'a' }), password: field.string() }],
    ])('does not give %s the only value, if that is named for the field beside it', async (key, schema) => {
      await server.put('half', { user_name: 'canary' });
      await expect(load(schema, 'secret/half', { key })).rejects.toThrow('has no key password or value');
    });

    test('gives the whole secret to a renamed group, an open group, a record, an item and a JSON field', async () => {
      await server.put('whole', { user: 'ann' });
      const schema = {
        db: group({ user: field.string() }, { key: 'database' }),
        driver: group({}, { open: true }),
        names: field.record(field.string()),
        tenants: field.record({ user: field.string() }),
        login: field.json(),
      };
      const providers = ['db', 'driver', 'names', 'tenants.eu', 'login'].map((key) =>
        server.provider('secret/whole', { key }),
      );
      const whole = { user: 'ann' };
      expect(
        await managerOf(...providers)
          .strict()
          .loadAsync(schema),
      ).toEqual({
        db: whole,
        driver: whole,
        names: whole,
        tenants: { eu: whole },
        login: whole,
      });
    });

    test('that names no field is pointed out', async () => {
      await server.put('level', { value: 'a' });
      expect(printed((await explain(LEVEL, 'secret/level', { key: 'levle' })).warnings)).toContain(
        'did you mean level',
      );
    });
  });

  test('version reads an earlier one', async () => {
    for (const level of ['first', 'second']) await server.put('versions', { level });
    expect(await levelOf(server.provider('secret/versions'))).toBe('second');
    expect(await levelOf(server.provider('/secret/versions/', { version: 1 }))).toBe('first');
    expect(await failureOf(server.provider('secret/versions', { version: 3 }))).toContain('has no version 3');
    expect(await failureOf(server.provider('old/versions', { version: 1 }))).toContain('KV 1 engine, which has no');
  });

  test.each([
    ['secret/absent', undefined, 'the secret secret/absent does not exist'],
    ['old/absent', undefined, 'the secret old/absent does not exist'],
    ['secret/deleted', 'delete', 'was deleted at version 1; bring it back'],
    ['secret/destroyed', 'destroy', 'was destroyed at version 1'],
  ])('%s is told apart, and optional excuses it', async (path, action, cause) => {
    if (action) {
      const name = path.replace('secret/', '');
      await server.put(name, { level: 'a' });
      await server.api(`secret/${action}/${name}`, { versions: [1] });
    }
    expect(await failureOf(server.provider(path))).toContain(cause);
    expect(await levelOf(server.provider(path, { optional: true }))).toBe('default');
  });

  test('a secret that is to be deleted later is read', async () => {
    await server.api('secret/metadata/later', { delete_version_after: '24h' });
    await server.put('later', { level: 'a' });
    expect(await levelOf(server.provider('secret/later'))).toBe('a');
  });

  test("the token's cubbyhole is read as KV 1 is", async () => {
    await server.api('cubbyhole/shop', { level: 'a' });
    expect(await levelOf(server.provider('cubbyhole/shop'))).toBe('a');
  });

  test('a path with data/ is corrected', async () => {
    expect(await failureOf(server.provider('secret/data/shop'))).toContain('did you mean secret/shop?');
    expect((await explain(LEVEL, 'secret/data/shop', { optional: true })).warnings).toMatchObject([
      { advisory: true, message: expect.stringContaining('did you mean secret/shop?') },
    ]);
    expect((await explain(LEVEL, 'secret/absent', { optional: true })).warnings).toEqual([]);
  });

  test('an address with /v1 is corrected', async () => {
    const provider = server.provider('secret/shop', { address: `${server.address}/v1/` });
    expect(await failureOf(provider)).toContain('leave /v1 out of the address');
  });

  test('optional excuses no denied path, wrong mount or other engine', async () => {
    await server.allow('shop', 'secret/data/shop');
    await server.put('shop', { level: 'a' });
    await server.api('sys/mounts/transit', { type: 'transit' });
    const token = await server.token({ policies: ['shop'] });
    const failureAt = (path, options) => failureOf(server.provider(path, { optional: true, ...options }));
    expect(await levelOf(server.provider('secret/shop', { token }))).toBe('a');
    expect(await failureAt('secret/other', { token })).toContain('give its policy read on secret/data/other');
    expect(await failureAt('old/shop', { token })).toContain('is denied to this token, or no engine is mounted there');
    expect(await failureAt('none/shop')).toContain('no engine is mounted there');
    expect(await failureAt('transit/keys/a')).toContain('is not in a KV engine');
    expect(await failureAt('secret')).toContain('is a whole engine');
  });

  test('an answer beyond maxBytes is refused', async () => {
    await server.put('large', { level: 'a'.repeat(5000) });
    expect(await failureOf(server.provider('secret/large', { maxBytes: 4000 }))).toContain('4000 bytes');
  });

  describe('under watch', () => {
    async function watched(provider) {
      const errors = [];
      const live = await watch(managerOf(provider), LEVEL, { onError: (error) => errors.push(error.message) });
      onTestFinished(() => live.close());
      return { live, errors };
    }

    test('a secret that stays the same starts no further reload', async () => {
      await server.put('steady', { level: 'a' });
      let [polls, changes] = [0, 0];
      const token = () => {
        polls++;
        return server.token({});
      };
      const provider = server.provider('secret/steady', { token, interval: 10 });
      onTestFinished(provider.watch(() => changes++, expect.unreachable));
      await eventually(() => expect(polls).toBeGreaterThan(4));
      expect(changes).toBe(1);
    });

    test('an upgrade from KV 1 to KV 2 is followed', async () => {
      await server.mount('upgraded', 1);
      await server.api('upgraded/shop', { level: 'one' });
      const { live } = await watched(server.provider('upgraded/shop', { interval: 20 }));
      await server.api('sys/mounts/upgraded/tune', { options: { version: '2' } });
      await server.api('upgraded/data/shop', { data: { level: 'two' } });
      await eventually(() => expect([live.current.level, live.status.behind]).toEqual(['two', false]));
    });

    test('each time that it is sealed, the status says so and the values stay', async () => {
      await server.put('sealed', { level: 'round 0' });
      const { live, errors } = await watched(server.provider('secret/sealed', { interval: 20, retries: 0 }));
      for (const round of [0, 1]) {
        errors.length = 0;
        await server.seal();
        try {
          await eventually(() => expect(errors.join()).toContain('is sealed; unseal it'));
          expect([live.current.level, live.status.behind]).toEqual([`round ${round}`, true]);
          for (const login of [{}, { appRole: { roleId: 'a', secretId: 'b' } }]) {
            const provider = server.provider('secret/sealed', { optional: true, retries: 0, ...login });
            expect(await failureOf(provider)).toContain('is sealed');
          }
        } finally {
          await server.unseal();
        }
        await server.put('sealed', { level: `round ${round + 1}` });
        await eventually(() => expect([live.current.level, live.status.behind]).toEqual([`round ${round + 1}`, false]));
      }
    });
  });
});
