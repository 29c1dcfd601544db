import { annotate, field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { configFile, defineFormat, literal, readTextFile } from '@cfgstack/file';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, PATIENCE, printed, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const n = { n: field.int() };
const treeFormat = (more) =>
  defineFormat({ name: 'tree', extensions: ['.tree'], parse: () => ({ tree: null }), ...more });

describe('an option that a provider does not have', () => {
  const messages = (provider) => warningsOf({}, provider).map(({ advisory, message }) => advisory && message);
  const empty = { text: '' };

  test('is an advisory', () => {
    expect(messages(yaml(empty, { optinal: true }))).toEqual([expect.stringMatching(/optinal.*did you mean optional/)]);
    expect(messages(dotenv(empty, { section: 'a' }))).toEqual([expect.stringMatching(/^section/)]);
    expect(messages(yaml(empty, { expand: { bear: true }, profile: { variable: 'X' } }))).toHaveLength(2);
  });

  test('is none that any of its formats has', () =>
    expect(messages(configFile([], { formats: [yaml, dotenv], tags: [], lenient: true, section: 'a' }))).toEqual([]));

  test('cannot be told for a format that does not list its own', () => {
    expect(messages(treeFormat()(empty, { mine: 1 }))).toEqual([]);
    expect(messages(configFile([], { formats: [yaml, treeFormat()], mine: 1 }))).toEqual([]);
    expect(messages(treeFormat({ options: ['mine'] })(empty, { mine: 1, yours: 2 }))).toHaveLength(1);
  });
});

test('a flat format takes nesting, with references by the written name', () => {
  const file = dotenv({ text: 'db__maxConns=4\n\nDB__PORT=${db__maxConns}x' }, { nesting: '__', expand: true });
  expect(issuesOf({ db: { maxConns: field.int(), port: field.port() } }, file)).toMatchObject([
    { path: 'db.port', key: 'DB__PORT', line: 3, message: expect.stringContaining('4x') },
  ]);
});

test('the strings of an untyped tree are parsed as text from a variable is', () => {
  const read = (untyped) =>
    load({ a: field.json() }, treeFormat({ parse: () => ({ tree: { a: '[1]' }, untyped }) })({ text: '' }));
  expect([read(true), read(false)]).toEqual([{ a: [1] }, { a: '[1]' }]);
});

test('literal can keep some $ signs as text and leave the others to expand', () => {
  const format = treeFormat({ parse: () => ({ tree: { a: literal('$${B} ${B} $B $B', {}, [0, 6, 11]) } }) });
  const provider = format({ text: '' }, { expand: { values: { B: '1' }, bare: true } });
  expect(load({ a: field.string() }, provider).a).toBe('$1 ${B} $B 1');
});

test("a format's advisory comes before the kit's, which still follows when the format has none to give", () => {
  const messageWith = (advisory) => {
    const format = treeFormat({ parse: () => ({ tree: { a: annotate('${UNSET_NAME}', { advisory }) } }) });
    return warningsOf({ a: field.string() }, format({ text: '' })).map(({ message }) => message);
  };
  expect(messageWith({ code: 'ambiguous', message: 'is odd' })).toEqual(['is odd']);
  expect(messageWith(() => undefined)).toEqual([expect.stringContaining('expand')]);
});

describe('text with a name', () => {
  const file = 'https://config.test/app.yaml';

  test('has that name in its addresses, and the options of a file', () => {
    const text = new TextEncoder().encode('api:\n  n: x');
    expect(
      issuesOf({ ...n, m: field.int() }, configFile({ text, file }, { formats: [dotenv, yaml], section: 'api' })),
    ).toMatchObject([{ file, line: 2, key: 'api.n' }, { message: `is missing; set api.m in ${file}` }]);
    expect(issuesOf(n, yaml({ text, file }, { maxBytes: 4 }))[0].message).toMatch(/^https:\S+ is larger/);
  });

  test('cannot read a file of this machine', () => {
    const text = `n: !file ${scratch().write('n', '1')}`;
    expect(load(n, yaml({ text }, { tags: ['file'] })).n).toBe(1);
    expect(issuesOf(n, yaml({ text, file }, { tags: ['file'] }))[0].message).toMatch(/may not read/);
  });
});

test('configFile takes .env.production as .env, and text in the one format that it has', () => {
  expect(load(n, configFile(scratch().write('.env.production', 'N=1'), { formats: [yaml, dotenv] })).n).toBe(1);
  expect(load(n, configFile({ text: 'n: 2' }, { formats: [yaml] })).n).toBe(2);
  expect(issuesOf(n, configFile({ text: 'n: 2' }, { formats: [yaml, dotenv] }))[0].message).toMatch(/no extension/);
});

describe('a format that refines another', () => {
  /** Adds the number in a key file, which a variable names, to each value. */
  const shifted = defineFormat({
    ...dotenv.format,
    name: 'shifted',
    async refine(parsed, { ownVariable, follow, fail }) {
      const key = await Promise.resolve(ownVariable('APP_KEY_PATH') ?? fail('has no key', 0));
      const shift = JSON.parse(readTextFile(follow(key)));
      return { ...parsed, values: new Map([...parsed.values].map(([name, value]) => [name, `${+value + shift}`])) };
    },
  });

  test('keeps its profiles, lines and watching', async () => {
    const { dir, write } = scratch();
    write('.env', 'N=1');
    const file = write('.env.qa', '\nN=2');
    const variables = vars({ APP_KEY_PATH: write('key', '10') }, 'APP');
    const manager = managerOf(variables, shifted(undefined, { searchPaths: [dir], profile: 'qa' })).strict();
    expect((await manager.explainAsync(n)).fields).toMatchObject([{ value: '12', provider: 'shifted', file, line: 2 }]);

    const live = await watch(manager, n);
    onTestFinished(live.close);
    write('key', '20');
    await vi.waitFor(() => expect(live.current.n).toBe(22), PATIENCE);
  });

  test('fails as a parser does', async () => {
    const issuesWith = async (values) =>
      (await managerOf(vars(values), shifted({ text: 'N=1' })).explainAsync(n)).issues;
    expect(await issuesWith({})).toMatchObject([{ code: 'source', line: 1, message: 'the text has no key' }]);
    const issues = await issuesWith({ APP_KEY_PATH: scratch().write('key', 'hunter2') });
    expect(issues).toMatchObject([{ code: 'source', message: expect.stringContaining('not valid shifted') }]);
    expect(printed(issues)).not.toContain('hunter2');
  });
});
