import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { testDocGenerator, testParserProvider, testValueProvider } from '@cfgstack/testing';
import { PATIENCE } from 'test-support';
import { describe, expect, test, vi } from 'vitest';

const failed = (run) =>
  run.then(
    () => [],
    (error) => error.errors.map(({ message }) => message.split(':')[0]),
  );

/** Each flaw must fail the check that it is listed with, and every check must have a flaw. */
function proveChecks(check, sound, flaws) {
  test('a sound one passes every check', async () => {
    const { passed, skipped } = await check(sound());
    expect(skipped).toEqual([]);
    expect(new Set(flaws.map(([name]) => name))).toEqual(new Set(passed));
  });
  test.each(flaws)('%s fails one that %s', async (name, _, flaw) => {
    expect(await failed(check(sound(flaw)))).toContain(name);
  });
}

const untilAborted = ({ signal }) => once(signal, 'abort').then(() => signal.throwIfAborted());

/** A provider on a Map in memory. `flaw` gives the members that replace the sound ones. */
function memory(flaw = () => ({})) {
  let store = {};
  return {
    timeout: PATIENCE,
    create(sample) {
      store = { ...sample, values: new Map(Object.entries(sample.variables)), listeners: new Set() };
      const { values, listeners } = store;
      const watch = (onChange) => listeners.add(onChange) && (() => listeners.delete(onChange));
      return { name: 'memory', read: () => values, spell: ({ env }) => env[0], watch, ...flaw(store) };
    },
    update({ variables }) {
      for (const entry of Object.entries(variables)) store.values.set(...entry);
      for (const listener of store.listeners) listener();
    },
    broken: (sample) => ({ name: 'memory', read: () => Promise.reject(new Error('is down')), ...flaw(sample).broken }),
    unquoted(sample) {
      return this.create(sample);
    },
    stalled: (sample) => ({ name: 'memory', read: untilAborted, ...flaw(sample).stalled }),
  };
}

const reading = (read) => (store) => ({ read: (context) => read(store, context) });
const changing = (change) => reading(({ values }) => new Map([...values].map(([key, text]) => [key, change(text)])));
const locating = (locate) =>
  reading((store) => ({ get: (key) => store.values.get(key), locate: (key) => locate(store, key) }));
const after = (effect) => reading((store, context) => Promise.resolve(effect(store, context)).then(() => store.values));

function nest({ entries }) {
  const tree = {};
  for (const { keys, text } of entries) {
    let parent = tree;
    for (const key of keys.slice(0, -1)) parent = parent[key] ??= {};
    parent[keys.at(-1)] = text;
  }
  return { tree };
}

function firstLine({ directory, variables }) {
  const file = join(directory, 'values');
  writeFileSync(file, Object.keys(variables).join('\n'));
  return { file, line: 1 };
}

describe('value providers', () => {
  proveChecks(testValueProvider, memory, [
    [
      'quiet',
      'logs after a wait',
      after(({ variables }) => variables.CFGSTACK_QUIET && Promise.resolve().then(() => console.log('loaded'))),
    ],
    [
      'quiet',
      'fills process.env',
      after(({ variables }) => variables.CFGSTACK_QUIET && Object.assign(process.env, variables)),
    ],
    ['name', 'has no name', () => ({ name: '' })],
    ['sources', 'gives bare data', reading(({ tree }) => tree)],
    [
      'sources',
      'lists keys that it lacks',
      reading(({ values }) => ({ get: (key) => values.get(key), keys: () => ['GHOST'] })),
    ],
    ['values', 'drops 0', changing((text) => (text === '0' ? '' : text))],
    ['values', 'warns for nothing', after((_, { warn }) => warn({ code: 'unknown', message: 'hm' }))],
    ['text', 'trims', changing((text) => text.trim())],
    ['text', 'guesses numbers', changing((text) => `${Number(text) || text}`)],
    ['lists', 'sorts lists', reading(({ tree }) => ({ tree: { ...tree, steps: tree.steps?.toSorted() } }))],
    ['records', 'lists no keys', reading(({ values }) => ({ get: (key) => values.get(key), keys: () => [] }))],
    ['unset', 'gives empty text for what it lacks', reading(({ values }) => ({ get: (key) => values.get(key) ?? '' }))],
    ['repeatable', 'uses its values up', reading(({ values }) => [new Map(values), values.clear()][0])],
    ['address', 'counts lines from 0', locating(() => ({ line: 0 }))],
    ['address', 'points to the wrong line', locating(firstLine)],
    ['address', 'gives the wrong key', locating(() => ({ key: 'FIRST' }))],
    ['spelling', 'spells from an option that may be absent', () => ({ spell: ({ options }) => `--${options.flag}` })],
    // Core hides a secret that it finds whole, and cannot know a piece of one.
    [
      'secrets',
      'puts the start of values in its keys',
      locating(({ values }, key) => ({ key: `${key}=${values.get(key)?.slice(0, 6)}` })),
    ],
    ['prototype', 'nests with plain objects', reading(nest)],
    ['failure', 'takes a failure for no value', () => ({ broken: { read: () => [] } })],
    [
      'failure',
      'only warns',
      () => ({ broken: { read: ({ warn }) => void warn({ code: 'source', message: 'is down' }) ?? [] } }),
    ],
    [
      'failure',
      'quotes its store',
      ({ variables }) => ({ broken: { read: () => Promise.reject(new Error(variables.TOKEN)) } }),
    ],
    ['fresh', 'reads once', ({ variables }) => ({ read: () => new Map(Object.entries(variables)) })],
    ['watch', 'gives no stop function', () => ({ watch() {} })],
    ['watch', 'does not stop', ({ listeners }) => ({ watch: (onChange) => listeners.add(onChange) && (() => {}) })],
    ['watch', 'reports an error', () => ({ watch: (_, onError) => onError(new Error('lost')) ?? (() => {}) })],
    ['unquoted', 'cuts a value at #', changing((text) => text.replace(/(?<=\S)#.*/, ''))],
    ['unquoted', 'cuts a value at ;', changing((text) => text.split(';')[0])],
    ['unquoted', 'drops a value with a mark', changing((text) => (text.includes('//') ? undefined : text))],
    [
      'unquoted',
      'refuses all unquoted text',
      after(({ variables }) => variables.PASSWORD && Promise.reject(new Error('no'))),
    ],
    ['signal', 'has a store that answers', () => ({ stalled: { read: () => [] } })],
  ]);

  test('signal fails one that goes on reading', async () => {
    const subject = memory(() => ({ stalled: { read: () => new Promise(() => {}) } }));
    await expect(testValueProvider({ ...subject, timeout: 500 })).rejects.toThrow(
      'signal: it must stop reading when context.signal aborts',
    );
  });

  test.each(['warn', 'fail'])('unquoted passes one that cuts a value, but calls %s', async (tell) => {
    const cutting = reading(({ values }, context) => {
      if (!values.get('PASSWORD')?.includes('#')) return values;
      context[tell]({ code: 'ambiguous', message: 'is cut at #; quote it' });
      return new Map([['PASSWORD', 'pa']]);
    });
    expect((await testValueProvider(memory(cutting))).passed).toContain('unquoted');
  });

  test('the opt-in checks are in no report unless the subject asks for them', async () => {
    const { passed, skipped } = await testValueProvider({ ...memory(), unquoted: undefined, stalled: undefined });
    expect([passed.at(-1), skipped]).toEqual(['watch', []]);
  });

  test('watch fails one that never calls, and stops it', async () => {
    let watching = 0;
    const subject = memory(() => ({ watch: () => ++watching && (() => watching--) }));
    expect(await failed(testValueProvider({ ...subject, timeout: 500 }))).toContain('watch');
    expect(watching).toBe(0);
  });

  test('watch starts no watch once its time is up', async () => {
    const [late, watch] = [[], vi.fn(() => () => {})];
    const slow = reading(({ values }) =>
      values.has('ROUND') ? new Promise((go) => late.push(() => go(values))) : values,
    );
    const subject = memory((store) => ({ ...slow(store), watch }));
    expect(await failed(testValueProvider({ ...subject, skip: ['fresh'], timeout: 200 }))).toContain('watch');
    expect(late).toHaveLength(1);
    late[0]();
    await new Promise(setImmediate);
    expect(watch).not.toHaveBeenCalled();
  });

  test('what a flawed provider did is undone', async () => {
    await failed(testValueProvider(memory(reading(nest))));
    await failed(
      testValueProvider(
        memory(after(({ variables }) => variables.CFGSTACK_QUIET && Object.assign(process.env, variables))),
      ),
    );
    expect({}.polluted).toBeUndefined();
    expect(process.env.CFGSTACK_QUIET).toBeUndefined();
  });
});

describe('parser providers', () => {
  const percent = (text, pattern = /^\d+%$/) => {
    if (!pattern.test(text)) throw new Error('is not a percentage');
    return Number.parseInt(text, 10) / 100;
  };
  const giving = (parse) => (info) => (info.type === 'percent' ? parse : undefined);
  const subject = (get = giving(percent)) => ({
    provider: { get },
    field: field.custom('percent', { default: '1%' }),
    accepts: [['50%', 0.5]],
    refuses: ['half'],
  });
  const raise = (error) => {
    throw error;
  };
  let calls = 0;
  const sticky = /^\d+%$/g;

  proveChecks(testParserProvider, subject, [
    ['quiet', 'logs', giving((text) => (calls++ === 0 && console.warn(text)) || percent(text))],
    ['accepts', 'does not know the type', () => undefined],
    ['accepts', 'gives the wrong value', giving((text) => percent(text) * 100)],
    ['accepts', 'gives a promise', giving(async (text) => (text === 'half' ? 0 : percent(text)))],
    ['refuses', 'gives NaN', giving((text) => Number.parseInt(text, 10) / 100)],
    ['refuses', 'throws without a message', giving((text) => (text === 'half' ? raise(new Error()) : percent(text)))],
    ['items', 'goes by the path', (info) => (info.path === 'value' ? giving(percent)(info) : undefined)],
    ['repeatable', 'keeps a /g pattern', giving((text) => percent(text, sticky))],
    ['others', 'takes every field', () => percent],
    ['others', 'throws at other fields', (info) => giving(percent)(info) ?? info.tags.unit.parse],
  ]);
});

describe('doc generators', () => {
  const leaves = (fields) => fields.flatMap((each) => [each, ...leaves(each.fields ?? (each.item ? [each.item] : []))]);
  const list = (doc, line = ({ path, description = '' }) => [path, description]) =>
    JSON.stringify(leaves(doc.groups.flatMap(({ fields }) => fields)).map(line));
  const subject = (generate = list) => ({ generator: { generate }, render: (output) => JSON.parse(output).join('\n') });
  let runs = 0;

  proveChecks(testDocGenerator, subject, [
    ['quiet', 'writes to stdout', (doc) => (runs++ === 0 && process.stdout.write('\n') ? '' : list(doc))],
    ['output', 'gives no string', (doc) => doc],
    ['output', 'writes what is absent', (doc) => list(doc, ({ path, description }) => `${path} ${description}`)],
    ['output', 'writes objects as they come', (doc) => list(doc, (each) => `${each.path} ${each.default ?? ''}`)],
    ['empty', 'needs a first field', (doc) => doc.groups[0].fields[0].path && list(doc)],
    ['complete', 'stops at the top level', (doc) => list({ groups: doc.groups.slice(0, 1) })],
    ['repeatable', 'counts its runs', (doc) => `${list(doc)}${' '.repeat(runs++)}`],
    ['readonly', 'reorders the doc in place', (doc) => list({ groups: doc.groups.reverse() })],
    ['secrets', 'shows the environment', (doc) => list(doc, ({ path, env }) => [path, process.env[env[0]]])],
    ['escaping', 'does not escape', (doc) => `["${doc.groups[0].fields[0]?.description}"]`],
  ]);
});
