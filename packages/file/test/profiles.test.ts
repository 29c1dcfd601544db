import { renameSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { args } from '@cfgstack/args';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { configFile } from '@cfgstack/file';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, PATIENCE, runNode, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const from = { from: field.string() };

/** The files that set `from`, lowest priority first. */
function layersOf(...providers) {
  const { fields, warnings } = managerOf(...providers).explain(from);
  expect(warnings).toEqual([]);
  return [fields[0], ...fields[0].shadowed].map(({ value }) => value).reverse();
}

function profiles() {
  const { dir, write } = scratch();
  for (const name of ['default', 'production', 'eu']) write(`${name}.yaml`, `from: ${name}`);
  return { dir, write, files: (profile) => yaml([`${dir}/default.yaml`, `${dir}/{profile}.yaml`], { profile }) };
}

test.each([
  ['production', ['default', 'production']],
  [
    ['production', undefined, 'eu'],
    ['default', 'production', 'eu'],
  ],
  ['eu, production', ['default', 'eu', 'production']],
  ['eu,production,eu', ['default', 'production', 'eu']],
  ['default', ['default']],
  ['no-file', ['default']],
  [undefined, ['default']],
  [{ env: 'CFGSTACK_UNSET' }, ['default']],
  [{ env: 'CFGSTACK_UNSET', default: ['eu', 'no-file'] }, ['default', 'eu']],
])('the profile %j reads %j', (profile, layers) => expect(layersOf(profiles().files(profile))).toEqual(layers));

test('the flag wins over the variable, and that over the default', () => {
  const file = profiles().files({ flag: 'stage', env: 'APP_ENV', default: 'none' });
  const variables = vars({ APP_ENV: 'eu\r' }, 'APP');
  expect(layersOf(file, variables)).toEqual(['default', 'eu']);
  expect(layersOf(file, variables, args({ argv: ['--stage', 'production'] }))).toEqual(['default', 'production']);
  vi.stubEnv('APP_ENV', 'production');
  expect(layersOf(file)).toEqual(['default', 'production']);
});

test('a field may read the variable that chooses the profile', () => {
  const schema = { ...from, stage: field.string({ env: 'APP_ENV' }) };
  const config = load(schema, vars({ APP_ENV: 'eu' }), profiles().files({ env: 'APP_ENV' }));
  expect(config).toEqual({ from: 'eu', stage: 'eu' });
});

test('{profile} may stand in a URL or for a directory, and a name is taken as it is', () => {
  const { dir, write } = scratch();
  write('$&/a.yaml', 'from: dollar');
  expect(load(from, yaml(new URL('{profile}/a.yaml', pathToFileURL(`${dir}/`)), { profile: '$&' })).from).toBe(
    'dollar',
  );
  expect(load(from, yaml(`${dir}/{profile}`, { profile: '$&' })).from).toBe('dollar');
});

test('with no profile, a file that has that very name is read', () =>
  expect(load(from, yaml(scratch().write('{profile}.yaml', 'from: braces'))).from).toBe('braces'));

describe.each([
  ['dotenv', dotenv, (suffix) => `.env${suffix}`, (value) => `FROM=${value}`],
  ['yaml', yaml, (suffix) => `config${suffix}.yml`, (value) => `from: ${value}`],
  ['toml', toml, (suffix) => `config${suffix}.toml`, (value) => `from = "${value}"`],
  ['json', json, (suffix) => `config${suffix}.json`, (value) => `{"from": "${value}"}`],
  [
    'configFile',
    (_, options) => configFile(undefined, { ...options, formats: [yaml, toml] }),
    (suffix) => `config${suffix}.toml`,
    (value) => `from = "${value}"`,
  ],
])('with no from, %s', (_, provider, name, text) => {
  function layers(options) {
    const { dir, write } = scratch();
    for (const suffix of ['', '.a', '.b', '.local', '.a.local', '.b.local']) write(name(suffix), text(`x${suffix}`));
    return layersOf(provider(undefined, { searchPaths: [undefined, dir], ...options }));
  }

  test('reads the usual overlays in order', () =>
    expect(layers({ profile: 'a,b' })).toEqual(['x', 'x.a', 'x.b', 'x.local', 'x.a.local', 'x.b.local']));

  test('reads the local file once, whatever the profile', () => {
    expect(layers({ profile: undefined })).toEqual(['x', 'x.local']);
    expect(layers({ profile: 'local' })).toEqual(['x', 'x.local']);
  });

  test('reads no overlay without the option', () => expect(layers({})).toEqual(['x']));
});

test('optional: false asks for the main file alone, and hints name that file', () => {
  const { dir, write } = scratch();
  const options = { searchPaths: [dir], profile: 'a' };
  expect(issuesOf(from, toml(undefined, options))[0].message).toBe(`is missing; set from in ${dir}/config.toml`);
  expect(issuesOf({}, toml(undefined, { ...options, optional: false }))).toMatchObject([
    { file: `${dir}/config.toml` },
  ]);
  write('config.toml', '');
  expect(load({}, toml(undefined, { ...options, optional: false }))).toEqual({});
});

describe("an operator's mistake", () => {
  const chosen = (APP_ENV, more) => [vars({ APP_ENV }), profiles().files({ env: 'APP_ENV', ...more })];

  test.each(['prodution', 'prod', 'Production_', 'eu,prod'])('%s has no file, and gets the nearest that has', (name) =>
    expect(warningsOf(from, ...chosen(name))).toMatchObject([
      { key: 'APP_ENV', message: expect.stringMatching(/from APP_ENV has no file; did you mean production\?/) },
    ]),
  );

  test('with nothing near, the file to create is named', () =>
    expect(warningsOf(from, ...chosen('qa'))[0].message).toMatch(
      /create \S+\/qa\.yaml, or list it in the option known/,
    ));

  test('a deploy that has only variables needs no file, but one that has other files does', () => {
    const { dir, write } = scratch();
    const warnings = (more) =>
      warningsOf(
        {},
        vars({ NODE_ENV: 'production' }),
        dotenv(undefined, { searchPaths: [dir], profile: { env: 'NODE_ENV' }, ...more }),
      );
    write('.env.production.example', '');
    expect(warnings()).toEqual([]);
    write('.env', '');
    expect(warnings()).toMatchObject([{ key: 'NODE_ENV', message: expect.stringContaining('has no file') }]);
    expect(warnings({ convention: 'next' })).toEqual([]);
  });

  test('the nearest is found among directories and .env files too', () => {
    const { dir, write } = scratch();
    write('staging/app.yaml', '');
    write('stagin/other.yaml', '');
    write('.env.staging', '');
    const [variables, profile] = [vars({ STAGE: 'stagin' }), { env: 'STAGE' }];
    for (const file of [
      yaml(`${dir}/{profile}/app.yaml`, { profile }),
      dotenv(undefined, { searchPaths: [dir], profile }),
    ]) {
      expect(warningsOf({}, variables, file)[0].message).toMatch(/did you mean staging\?/);
    }
  });

  test('a known profile needs no file, and any other is an error', () => {
    const known = ['production', 'test'];
    expect(warningsOf(from, ...chosen('test', { known }))).toEqual([]);
    expect(issuesOf({ absent: field.int() }, ...chosen('prodution', { known })).map(({ message }) => message)).toEqual([
      'the profile "prodution" from APP_ENV is not one of production, test; did you mean production?',
    ]);
  });

  test.each(['../secret', 'a/b', 'a\\b', '..', 'eu,/etc/x'])('%s is refused as a path', (name) => {
    expect(issuesOf(from, ...chosen(name))).toMatchObject([{ message: expect.stringMatching(/path separator/) }]);
    expect(issuesOf(from, profiles().files(name))).toHaveLength(1);
  });

  test('the variable does not choose from inside a .env file', () => {
    const file = profiles().files({ env: 'APP_ENV', default: 'eu' });
    expect(warningsOf(from, vars({}), dotenv({ text: '\nAPP_ENV=production' }), file)).toMatchObject([
      { advisory: true, line: 2, message: expect.stringMatching(/APP_ENV does not choose the profile/) },
    ]);
    expect(warningsOf(from, vars({}), dotenv({ text: 'APP_ENV=eu' }), file)).toEqual([]);
    expect(warningsOf(from, vars({ APP_ENV: 'eu' }), dotenv({ text: 'APP_ENV=production' }), file)).toEqual([]);
  });
});

test('--help lists the flag', () => {
  const { dir, write } = scratch();
  const program = `import { createManager } from '@cfgstack/core'; import { args } from '@cfgstack/args';
    import { yaml } from '@cfgstack/yaml';
    const profile = { flag: 'profile', env: 'APP_ENV', default: 'dev', known: ['dev', 'prod'] };
    createManager().addValueProviders(args(), yaml(undefined, { profile })).load({});`;
  const { stdout } = runNode([write('main.mjs', program), '--help'], { cwd: dir });
  expect(stdout.replace(/\s+/g, ' ')).toMatch(/--profile.*Configuration profile.*dev, prod \(default: dev\)/);
  expect(stdout).toContain('APP_ENV');
});

test("a watch sees a profile's file come, change and go", async () => {
  const { dir, write, files } = profiles();
  const manager = managerOf(vars({ APP_ENV: 'qa' }), files({ env: 'APP_ENV', known: ['qa'] }));
  const live = await watch(manager, from);
  onTestFinished(live.close);
  for (const [change, value] of [
    [() => write('qa.yaml', 'from: one'), 'one'],
    [() => write('qa.yaml', 'from: two'), 'two'],
    [() => renameSync(`${dir}/qa.yaml`, `${dir}/qa.old`), 'default'],
  ]) {
    change();
    await vi.waitFor(() => expect(live.current.from).toBe(value), PATIENCE);
  }
});
