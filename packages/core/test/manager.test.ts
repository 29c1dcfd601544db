import { annotate, createManager, field, group, object } from '@cfgstack/core';
import fc from 'fast-check';
import { issuesOf, load, managerOf, refused, SEEDED, vars } from 'test-support';
import { describe, expect, test, vi } from 'vitest';

const port = { port: field.port({ default: 1 }) };

describe('the builder', () => {
  test('leaves its base as it was', () => {
    const base = createManager().addValueProviders(vars({}));
    expect(base.useDefaults().load(port)).toEqual({ port: 1 });
    expect(base.prependValueProviders(vars({ PORT: '2' })).load(port)).toEqual({ port: 2 });
    expect(refused(() => base.load(port)).message).toMatch(/PORT or .*useDefaults\(\)/);
    expect(base.providers).toHaveLength(1);
    expect(createManager().providers).toEqual([]);
  });

  test('the first non-empty provider always wins', () =>
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom(undefined, null, '', 'a', 'b', '0'), fc.boolean())), (layers) => {
        const providers = layers.map(([x, isTree]) => (isTree ? object({ x }) : vars({ X: x })));
        const winner = layers.find(([x]) => x)?.[0] ?? 'default';
        expect(load({ x: field.string({ default: 'default' }) }, ...providers).x).toBe(winner);
      }),
      SEEDED,
    ));

  test('a bad winner is an error, and a bad loser is not', () => {
    expect(issuesOf(port, vars({ PORT: 'x' }), vars({ PORT: '2' }))).toMatchObject([{ code: 'invalid' }]);
    expect(load(port, vars({ PORT: '2' }), vars({ PORT: 'x' })).port).toBe(2);
  });

  test.each(['addValueProviders', 'prependValueProviders', 'addParserProviders'])('%s refuses a list', (method) =>
    expect(() => createManager()[method]([vars({})])).toThrow(
      new TypeError(`${method} takes providers, not a list; write ${method}(...list)`),
    ),
  );

  test.each(['addValueProviders', 'prependValueProviders', 'addParserProviders'])(
    '%s refuses a factory that was not called',
    (method) =>
      expect(() => createManager()[method](vars)).toThrow(
        new TypeError(`${method} takes providers, not a function; call it, as in env()`),
      ),
  );

  test('a function that has the method is a provider', () => {
    const values = Object.assign(() => {}, { read: () => ({ tree: { port: '2' } }) });
    const parser = Object.assign(() => {}, { get: () => (text) => Number(text) + 1 });
    expect(createManager().addValueProviders(values).addParserProviders(parser).load(port)).toEqual({ port: 3 });
  });

  test('forceDefaults reads no provider', () => {
    const read = vi.fn();
    const manager = createManager().forceDefaults().addValueProviders({ name: 'spy', read });
    expect(manager.load(port)).toEqual({ port: 1 });
    expect(refused(() => manager.load({ a: field.int() })).issues).toMatchObject([{ code: 'missing' }]);
    expect(read).not.toHaveBeenCalled();
  });

  test('one schema serves managers with different tags', () => {
    const schema = { n: field.int({ tags: { old: 'OLD' } }), m: field.int() };
    const base = managerOf(vars({ N: '1', OLD: '2', M: '3' }));
    expect([base, base.useCustomKeyTag('old'), base].map((manager) => manager.load(schema).n)).toEqual([1, 2, 1]);
  });

  test('warnings go to console.warn unless strict makes them errors', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const manager = createManager()
      .useDefaults()
      .addValueProviders(object({ prot: 1 }));
    expect(refused(() => manager.strict().load(port)).issues).toMatchObject([{ code: 'unknown' }]);
    expect(manager.strict().explain(port)).toMatchObject({ ok: false, warnings: [] });
    expect(manager.explain(port)).toMatchObject({ ok: true, warnings: [{ code: 'unknown' }] });
    expect(warn).not.toHaveBeenCalled();
    manager.load(port);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/did you mean port/));
  });

  test('each load reads anew and shares nothing with the last', () => {
    const values = { PORT: '2' };
    const schema = { ...port, url: field.url({ default: 'https://a.test' }) };
    const manager = managerOf(vars(values));
    manager.load(schema).url.pathname = '/changed';
    values.PORT = '3';
    expect(manager.load(schema)).toEqual({ port: 3, url: new URL('https://a.test') });
  });
});

describe('the result', () => {
  test('has its plain objects and arrays frozen, and nothing else', () => {
    const data = { j: { a: [{ b: 1 }] } };
    const config = load(
      {
        j: field.json(),
        g: { l: field.list(field.int(), { default: [1] }) },
        t: field.int({ default: 1, transform: (n) => ({ inner: [n], bytes: new Uint8Array(n), pattern: /a/g }) }),
      },
      object(data),
    );
    for (const part of [config, config.j.a[0], config.g, config.g.l, config.t.inner])
      expect(Object.isFrozen(part)).toBe(true);
    expect(config.t.pattern.test('a')).toBe(true);
    expect(Object.isFrozen(data.j)).toBe(false);
  });

  test('may have a field named constructor, or with the key __proto__', () => {
    const schema = { a: field.int({ key: '__proto__' }), constructor: field.int({ optional: true }) };
    expect(Object.entries(load(schema, object(JSON.parse('{"__proto__": 1}'))))).toEqual([
      ['a', 1],
      ['constructor', undefined],
    ]);
  });
});

describe('value providers', () => {
  const later = (name, source) => ({ name, read: async () => source });

  test('async ones are read concurrently, and keep their order', async () => {
    let release = () => {};
    const gate = new Promise((resolve) => {
      release = resolve;
    });
    const first = { name: 'first', read: () => gate.then(() => new Map([['PORT', '2']])) };
    const second = { name: 'second', read: async () => release() ?? { tree: { port: 3 } } };
    expect(await managerOf(first, second).loadAsync(port)).toEqual({ port: 2 });
  });

  test('load names loadAsync, and leaves no rejection unhandled', () => {
    const [issue] = issuesOf(port, { name: 'vault', read: () => Promise.reject(new Error('denied')) });
    expect(issue).toMatchObject({ code: 'source', provider: 'vault', message: expect.stringMatching(/loadAsync/) });
  });

  test('in a list of sources the first wins', async () =>
    expect(await managerOf(later('two', [{ tree: { port: 2 } }, { tree: { port: 3 } }])).loadAsync(port)).toEqual({
      port: 2,
    }));

  const fails = () => {
    throw new Error('denied');
  };
  test.each([
    ['throws', fails],
    ['rejects', () => Promise.reject('denied')],
    ['throws from get', () => ({ get: fails })],
    ['throws from keys', () => ({ get: () => undefined, keys: fails })],
    ['returns nothing', () => undefined],
    ['returns bare data', () => ({ PORT: '2' })],
    ['returns text', () => 'PASSWORD=hunter2'],
  ])('one that %s fails the load', async (_, read) => {
    const { issues } = await managerOf({ name: 'vault', prefix: 'A', read }).explainAsync({
      ...port,
      other: field.int(),
    });
    expect(issues[0]).toMatchObject({ code: 'source', provider: 'vault', message: expect.stringContaining('vault') });
    expect(issues.map(({ code }) => code)).not.toContain('missing');
    expect(JSON.stringify(issues)).not.toContain('hunter2');
  });

  test('a problem counts only when its value is taken', () => {
    const doubtful = annotate('x', { problem: { code: 'ambiguous', message: 'is doubtful' } });
    for (const definition of [
      field.string(),
      field.list(field.string()),
      group({ a: field.int({ optional: true }) }),
    ]) {
      expect(issuesOf({ x: definition }, object({ x: doubtful }))).toMatchObject([
        { code: 'ambiguous', message: 'is doubtful' },
      ]);
    }
    expect(issuesOf({ x: field.json() }, object({ x: { deep: [doubtful] } }))).toMatchObject([{ code: 'ambiguous' }]);
    expect(load({ x: field.string() }, vars({ X: 'y' }), object({ x: doubtful })).x).toBe('y');
  });

  test('locate is called only for an issue or explain', () => {
    const locate = vi.fn(() => ({ line: 4 }));
    const manager = managerOf({ name: 'p', read: () => ({ tree: { PORT: 2 }, file: 'f', locate }) });
    manager.load(port);
    expect(locate).not.toHaveBeenCalled();
    expect(manager.explain(port).fields).toMatchObject([{ key: 'PORT', file: 'f', line: 4 }]);
    expect(locate).toHaveBeenCalledWith(['PORT']);
  });

  test('cyclic data is refused at the depth limit', () => {
    const loop = {};
    loop.self = loop;
    expect(managerOf(object({ x: loop })).explain({ x: field.json() }).issues[0].message).toMatch(/100 levels/);
  });
});

describe('parser providers', () => {
  test('are asked once for each field, and can call its own parser', () => {
    const get = vi.fn((info) => (info.tags.kilo ? (text) => info.parse(text) * 1000 : undefined));
    const schema = {
      a: field.int({ tags: { kilo: true } }),
      b: field.int(),
      c: field.int({ tags: { kilo: true }, default: 5 }),
    };
    const manager = managerOf(vars({ A: '2', B: '2' })).addParserProviders({ get });
    manager.load(schema);
    expect(manager.load(schema)).toEqual({ a: 2000, b: 2, c: 5 });
    expect(get).toHaveBeenCalledTimes(3);
  });

  test("come before a custom field's parse, and read its text default", () => {
    const schema = { m: field.custom('money', { parse: () => 'own', default: '5' }) };
    expect(managerOf().load(schema).m).toBe('own');
    expect(
      managerOf()
        .addParserProviders({ get: () => (text) => `$${text}` })
        .load(schema).m,
    ).toBe('$5');
  });

  test('can split a list', () => {
    const manager = managerOf(vars({ L: '1|2' })).addParserProviders({
      get: ({ type }) => (type === 'list' ? (text) => text.split('|') : undefined),
    });
    expect(manager.load({ l: field.list(field.int()) }).l).toEqual([1, 2]);
  });

  test('a custom type may have the name of a built-in one', () =>
    expect(load({ x: field.custom('list', { parse: (text) => text }) }, vars({ X: ' a,b ' })).x).toBe(' a,b '));
});
