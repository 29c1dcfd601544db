import { field, group, variant } from '@cfgstack/core';
import fc from 'fast-check';
import { load, printed, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { editing, watching } from './watching.js';

const PIN = { reloadable: false };
const FREE = { reloadable: true };
const text = (options = {}) => field.string(options);
const int = (options = {}) => field.int(options);

/** Edits `x` beside a free field, which must change whatever becomes of `x`. */
async function check(_, x, first, second, expected, changed, restartRequired) {
  const { edit, changes, errors } = await editing({ x, other: int() }, { x: first, other: 1 });
  const result = await edit({ x: second, other: 2 });
  expect(result.current).toEqual({ x: expected, other: 2 });
  expect([result.changed, result.restartRequired]).toEqual([[...changed, 'other'], restartRequired]);
  expect((await edit({ x: second, other: 2 })).restartRequired).toEqual(restartRequired);
  expect([changes.length, errors]).toEqual([1, []]);
}

describe('variants', () => {
  const storage = ({ dir = text(), bucket = text(), size = int(), options = {} } = {}) =>
    variant('driver', { local: { dir, size }, s3: { bucket, size } }, options);
  const local = (size = 1, dir = 'd') => ({ driver: 'local', dir, size });
  const s3 = (size = 1) => ({ driver: 's3', bucket: 'b', size });
  const SWITCH = ['x.driver', 'x.dir', 'x.bucket'];
  const SWITCH_AND_SIZE = ['x.driver', 'x.dir', 'x.size', 'x.bucket'];
  const pinnedTag = storage({ dir: text(FREE), bucket: text(FREE), size: int(FREE), options: PIN });
  const twoWays = (a, b) => variant('kind', { a: { v: a }, b: { v: b } });
  const [a, b] = ['a', 'b'].map((kind) => (v) => ({ kind, v }));

  // biome-ignore format: one case a row
  test.each([
    ['a change of case names the tag and what comes and goes', storage(), local(), s3(), s3(), SWITCH, []],
    ["an edit to another case's field is none", storage(), local(), { ...local(), bucket: 'new' }, local(), [], []],
    ['a pinned tag holds the whole case', pinnedTag, local(1), s3(2), local(1), [], SWITCH_AND_SIZE],
    ['under a pinned tag the case itself may change', pinnedTag, local(1), local(2), local(2), ['x.size'], []],
    ['a case with a pin does not go', storage({ dir: text(PIN) }), local(1), s3(2), local(1), [], SWITCH_AND_SIZE],
    ['a case with a pin does not come', storage({ bucket: text(PIN) }), local(), s3(), local(), [], SWITCH],
    ['a pin in a case holds only itself', storage({ dir: text(PIN) }), local(1), local(2, 'e'), local(2), ['x.size'], ['x.dir']],
    ['a shared pin that stays allows a change of case', storage({ size: int(PIN) }), local(), s3(), s3(), SWITCH, []],
    ['a shared pin that would change forbids it', storage({ size: int(PIN) }), local(1), s3(2), local(1), [], SWITCH_AND_SIZE],
    ['a shared name takes the type of its case', twoWays(int(), text()), a('1'), b('1'), b('1'), ['x.kind', 'x.v'], []],
    ['a shared name takes the transform of its case', twoWays(int({ transform: (n) => -n }), int()), a(1), b(1), b(1), ['x.kind', 'x.v'], []],
    ["the old case's pin on a shared group holds", twoWays(group({ n: int() }, PIN), { n: int() }), a({ n: 1 }), b({ n: 2 }), a({ n: 1 }), [], ['x.kind', 'x.v.n']],
    ['an item changes its case', field.list(storage()), [local()], [s3()], [s3()], ['x.0.driver', 'x.0.dir', 'x.0.bucket'], []],
  ])('%s', check);

  test('a shared name that becomes a secret is hidden', async () => {
    const { edit, changes } = await editing(twoWays(text(), text({ secret: true })), a('hunter2'));
    const { current, changed } = await edit(b('hunter2'));
    expect([current.v.reveal(), changed]).toEqual(['hunter2', ['kind', 'v']]);
    expect(printed(changes[0].current)).not.toContain('hunter2');
  });
});

describe('enabledBy', () => {
  const mail = (enabled = {}, host = {}) =>
    group({ enabled: field.boolean(enabled), host: text(host) }, { enabledBy: 'enabled' });
  const on = (host = 'a') => ({ enabled: true, host });
  const off = (host = 'a') => ({ enabled: false, host });

  // biome-ignore format: one case a row
  test.each([
    ['a group is switched on', mail(), off(), on(), on(), ['x'], []],
    ['a group is switched off', mail(), on(), off(), undefined, ['x'], []],
    ['an edit to a group that is off is none', mail({}, PIN), off('a'), off('b'), undefined, [], []],
    ['a pinned switch stays off', mail(PIN), off(), on(), undefined, [], ['x']],
    ['a pinned switch stays on', mail(PIN), on(), off(), on(), [], ['x']],
    ['beside a pinned switch the rest changes', mail(PIN), on('a'), on('b'), on('b'), ['x.host'], []],
    ['a pinned member keeps the group on', mail({}, PIN), on(), off(), on(), [], ['x']],
  ])('%s', check);
});

describe('nullable', () => {
  const NULLABLE = { nullable: true };
  const items = field.list(group({ n: int() }, NULLABLE));

  // biome-ignore format: one case a row
  test.each([
    ['a value becomes null', int(NULLABLE), 1, null, null, ['x'], []],
    ['null is not unset', int({ ...NULLABLE, optional: true }), null, undefined, undefined, ['x'], []],
    ['null stays null', group({ n: int() }, NULLABLE), null, null, null, [], []],
    ['a null group gets values', group({ n: int() }, NULLABLE), null, { n: 1 }, { n: 1 }, ['x'], []],
    ['a pinned null stays', int({ ...NULLABLE, ...PIN }), null, 1, null, [], ['x']],
    ['a group with a pin does not become null', group({ n: int(PIN) }, NULLABLE), { n: 1 }, null, { n: 1 }, [], ['x']],
    ['a null item is named', items, [{ n: 1 }, { n: 2 }], [null, { n: 3 }], [null, { n: 3 }], ['x.0', 'x.1.n'], []],
  ])('%s', check);
});

describe('rules and schemas on a mix of pinned and new values', () => {
  const members = { max: int(PIN), min: int() };
  const ruled = (problem) => group(members, { rules: [({ max, min }) => (min > max ? problem : undefined)] });
  const Range = z.object({ max: z.number(), min: z.number() });
  const bySchema = (schema) => group(members, { schema });
  const range = (min, max) => ({ max, min });
  const BOTH = ['x.max', 'x.min'];

  // biome-ignore format: one case a row
  test.each([
    ['a mix that keeps the rules is taken', ruled('is too low'), range(1, 5), range(4, 9), range(4, 5), ['x.min'], ['x.max']],
    ['a mix that breaks one waits', ruled('is too low'), range(1, 5), range(8, 9), range(1, 5), [], BOTH],
    ['a rule that only warns lets it pass', ruled({ message: 'is low', warning: true }), range(1, 5), range(8, 9), range(8, 5), ['x.min'], ['x.max']],
    ['a mix that the schema refuses waits', bySchema(Range.refine(({ max, min }) => min <= max)), range(1, 5), range(8, 9), range(1, 5), [], BOTH],
    ["the schema's output is made from the mix", bySchema(Range.transform(({ max, min }) => max - min)), range(1, 5), range(4, 9), 1, ['x.min'], ['x.max']],
    ['an async schema takes free changes', bySchema(Range.refine(async () => true)), range(1, 5), range(2, 5), range(2, 5), ['x.min'], []],
    ['an async schema cannot check a mix, which waits', bySchema(Range.refine(async () => true)), range(1, 5), range(2, 9), range(1, 5), [], BOTH],
  ])('%s', check);

  test("a schema's output is compared, as that of transform is", async () => {
    let certificate = 'old';
    const schema = z.object({ path: z.string() }).transform(() => ({ certificate }));
    const { edit } = await editing({ tls: group({ path: text() }, { schema }) }, { tls: { path: 'p' } });
    expect((await edit({ tls: { path: 'p' } })).changed).toEqual([]);
    certificate = 'new';
    expect(await edit({ tls: { path: 'p' } })).toMatchObject({ changed: ['tls'], current: { tls: { certificate } } });
  });
});

describe('computed defaults', () => {
  const urlOf = ({ port }) => `:${port}`;
  const site = (port = PIN, url = {}, compute = urlOf) =>
    group({ port: int(port), url: text(url) }, { defaults: { url: compute } });
  const at = (port, url = `:${port}`) => ({ port, url });
  const onlyAtOne = ({ port }) => (port === 1 ? ':1' : undefined);
  const BOTH = ['x.port', 'x.url'];
  const chain = group(
    { docs: text(), url: text(), port: int(PIN) },
    { defaults: { docs: ({ url }) => `${url}/docs`, url: urlOf } },
  );
  const nested = group(
    { db: { port: int(PIN), name: text() }, label: text() },
    { defaults: { label: ({ db }) => db.name } },
  );
  const bySwitch = group(
    { port: int(PIN), tls: group({ enabled: field.boolean() }, { enabledBy: 'enabled' }) },
    { defaults: { tls: { enabled: ({ port }) => port === 443 } } },
  );
  const byTag = group(
    { port: int(PIN), mode: variant('kind', { plain: {}, tls: {} }) },
    { defaults: { mode: { kind: ({ port }) => (port === 443 ? 'tls' : 'plain') } } },
  );
  const withMail = group(
    { port: int(PIN), mail: group({ host: text(), link: text() }, { enabledBy: 'host' }) },
    { defaults: { mail: { link: urlOf } } },
  );

  // biome-ignore format: one case a row
  test.each([
    ['one follows a free value', site(FREE), { port: 1 }, { port: 2 }, at(2), BOTH, []],
    ['one that read a held value is held', site(), { port: 1 }, { port: 2 }, at(1), [], BOTH],
    ['so is one that read that one', chain, { port: 1 }, { port: 2 }, { ...at(1), docs: ':1/docs' }, [], ['x.docs', 'x.url', 'x.port']],
    ['a value from a provider takes its place', site(), { port: 1 }, at(2, 'own'), at(1, 'own'), ['x.url'], ['x.port']],
    ["it does not take the place of a provider's", site(), at(1, 'own'), { port: 2 }, at(1, 'own'), [], BOTH],
    ['it does not go', site(PIN, { optional: true }, onlyAtOne), { port: 1 }, { port: 2 }, at(1), [], BOTH],
    ['it does not come', site(PIN, { optional: true }, onlyAtOne), { port: 2 }, { port: 1 }, { port: 2 }, [], BOTH],
    ["it does not give way to the field's own default", site(PIN, { default: 'plain' }, onlyAtOne), { port: 1 }, { port: 2 }, at(1), [], BOTH],
    ["one that read a held value's neighbour follows it", nested, { db: { port: 1, name: 'a' } }, { db: { port: 2, name: 'b' } }, { db: { port: 1, name: 'b' }, label: 'b' }, ['x.db.name', 'x.label'], ['x.db.port']],
    ['a group with a held one does not come', withMail, { port: 1 }, { port: 2, mail: { host: 'h' } }, { port: 1 }, [], ['x.port', 'x.mail']],
    ['a held switch keeps its group on', bySwitch, { port: 443 }, { port: 80 }, { port: 443, tls: { enabled: true } }, [], ['x.port', 'x.tls']],
    ['a held switch keeps its group off', bySwitch, { port: 80 }, { port: 443 }, { port: 80 }, [], ['x.port', 'x.tls']],
    ['a held tag keeps its case', byTag, { port: 80 }, { port: 443 }, { port: 80, mode: { kind: 'plain' } }, [], ['x.port', 'x.mode.kind']],
    ['items hold theirs one by one', field.record(site()), { a: { port: 1 }, b: at(3, 'own') }, { a: { port: 2 }, b: { port: 3 } }, { a: at(1), b: at(3) }, ['x.b.url'], ['x.a.port', 'x.a.url']],
    ['one that read a value that a rule holds is held', group({ range: group({ max: int(PIN), min: int() }, { rules: [({ max, min }) => (min > max ? 'no' : undefined)] }), start: int() }, { defaults: { start: ({ range }) => range.min } }), { range: { max: 5, min: 1 } }, { range: { max: 9, min: 8 } }, { range: { max: 5, min: 1 }, start: 1 }, [], ['x.range.max', 'x.range.min', 'x.start']],
  ])('%s', check);

  test('one is held in a secret collection, whose keys are not named', async () => {
    const { edit } = await editing({ x: field.record(site(), { secret: true }) }, { x: { hunter2: { port: 1 } } });
    const { current, restartRequired } = await edit({ x: { hunter2: { port: 2 } } });
    expect([current.x.reveal(), restartRequired]).toEqual([{ hunter2: at(1) }, ['x']]);
  });

  test('one is held in an item whose key comes from a secret source', async () => {
    let port = 1;
    const provider = { name: 'vault', read: () => ({ tree: { x: { a: { port } } }, secret: true }) };
    const { live } = await watching({ x: field.record(site()) }, provider);
    port = 2;
    expect((await live.reload()).current.x).toEqual({ a: at(1) });
  });

  test('after any edits, current is what a plain load gives for its own inputs', async () => {
    const schema = group(
      {
        port: int(PIN),
        level: int(),
        url: text(),
        label: text(),
        store: variant('driver', { a: { dir: text(PIN) }, b: { size: int() }, c: {} }),
        note: text(),
      },
      {
        defaults: { url: urlOf, label: ({ level }) => `L${level}`, note: ({ store }) => store.driver },
        rules: [({ port, url }) => (url === `:${port}` ? undefined : 'has a url that does not follow its port')],
      },
    );
    const small = fc.nat(2);
    const anyData = fc.record({
      port: small,
      level: small,
      store: fc.record({ driver: fc.constantFrom('a', 'b', 'c'), dir: fc.constantFrom('d', 'e'), size: small }),
    });

    await fc.assert(
      fc.asyncProperty(anyData, fc.array(anyData, { maxLength: 3 }), async (first, edits) => {
        const { edit, live } = await editing(schema, first);
        const { dir } = live.current.store;
        for (const data of edits) {
          const { current } = await edit(data);
          const tree = { port: first.port, level: data.level, store: current.store };
          expect(current).toEqual(load(schema, { name: 'plain', read: () => ({ tree }) }));
          expect(current.store.dir).toBe(dir);
          if (!dir && data.store.driver !== 'a') expect(current.store.driver).toBe(data.store.driver);
        }
      }),
      SEEDED,
    );
  });
});
