import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { args } from '@cfgstack/args';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { configFile, defineFormat } from '@cfgstack/file';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, printed, runNode, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { db, FORMATS, loaded } from './formats.js';

const n = { n: field.int() };

describe.each(FORMATS)('$name', ({ provider, sample, extension }) => {
  test('takes a file URL, and reads the file at each load', () => {
    const { write } = scratch();
    const manager = managerOf(provider(pathToFileURL(write('a b', sample(1)))));
    expect(manager.load(db)).toEqual(loaded(1));
    write('a b', sample(2));
    expect(manager.load(db)).toEqual(loaded(2));
  });

  test("reads a directory's visible files of its format, in name order", () => {
    const { dir, write } = scratch();
    write(`20${extension}`, sample(2));
    write(`10${extension}`, sample(1));
    for (const other of [`30${extension}.bak`, `.#40${extension}`, 'README.md']) write(other, Buffer.of(0xff));
    const [, , port] = managerOf(provider(dir)).explain(db).fields;
    expect(port).toMatchObject({ value: '2', file: `${dir}/20${extension}`, shadowed: [{ value: '1' }] });
    expect(load(db, provider(dir))).toEqual(loaded(2));
  });

  test('finds its usual file in the search paths, if there is one', () => {
    const { dir, write } = scratch();
    const name = provider === dotenv ? '.env' : `config${extension}`;
    const searchPaths = ['none', 'first', 'second'].map((folder) => `${dir}/${folder}`);
    expect(load({}, provider(undefined, { searchPaths }))).toEqual({});
    write(`first/${name}`, sample(1));
    write(`second/${name}`, sample(2));
    expect(load(db, provider(undefined, { searchPaths }))).toEqual(loaded(1));
  });

  test('optional forgives absence only', () => {
    const { dir, write } = scratch();
    expect(issuesOf(db, provider(`${dir}/absent`))).toMatchObject([{ code: 'source', file: `${dir}/absent` }]);
    expect(load({}, provider([`${dir}/absent`, `${write('file', '')}/below`], { optional: true }))).toEqual({});
    mkdirSync(`${dir}/mounted${extension}`);
    expect(issuesOf({}, provider(`${dir}/mounted${extension}`, { optional: true }))[0].message).toMatch(
      /is a directory/,
    );
    symlinkSync('loop', `${dir}/loop`);
    expect(issuesOf({}, provider(`${dir}/loop`, { optional: true }))[0].message).toMatch(/link/);
  });
});

test('every faulty file is reported, and nothing is called missing', () => {
  const { dir, write } = scratch();
  expect(
    issuesOf(n, yaml([`${dir}/absent`, write('list', '- a'), write('text', 'A=hunter2')])).map(({ message }) =>
      message.replaceAll(dir, ''),
    ),
  ).toEqual([
    '/absent does not exist; create it, correct the path or set optional: true',
    '/list must have keys and values at its top level, not a list or a single value',
    '/text must have keys and values at its top level, not a list or a single value',
  ]);
});

test('a file without permission gets a plain message', () => {
  const { dir, write } = scratch();
  chmodSync(write('c.yaml', 'n: 1'), 0);
  chmodSync(dirname(dir), 0o755);
  // Root may read anything, so the program gives that up once it has its imports.
  const program = `import { createManager } from '@cfgstack/core'; import { yaml } from '@cfgstack/yaml';
    if (process.getuid() === 0) process.setuid(65534);
    console.log(createManager().addValueProviders(yaml('c.yaml', { optional: true })).explain({}).issues[0].message);`;
  expect(runNode([write('main.mjs', program)], { cwd: dir }).stdout).toMatch(
    /^c\.yaml cannot be read: permission denied/,
  );
});

describe('a file that the operator names', () => {
  const named = () => {
    const { write } = scratch();
    const [fallback, byVariable, byFlag] = [1, 2, 3].map((value) => write(`${value}.yaml`, `n: ${value}`));
    return { byVariable, byFlag, file: yaml({ flag: 'config', env: 'APP_CONFIG', default: fallback }) };
  };

  test('comes from the flag, else the variable, else the default', () => {
    const { byVariable, byFlag, file } = named();
    const variables = vars({ APP_CONFIG: byVariable }, 'APP');
    expect(load(n, args({ argv: [] }), file).n).toBe(1);
    expect(load(n, variables, file).n).toBe(2);
    expect(load(n, file, variables, args({ argv: ['--config', byFlag] })).n).toBe(3);
    expect(warningsOf(n, args({ argv: [`--config=${byFlag}`] }), variables, file)).toEqual([]);
  });

  test('comes from the process when the manager reads no flags or variables', () => {
    const { byVariable, byFlag, file } = named();
    vi.stubEnv('APP_CONFIG', byVariable);
    expect(load(n, file).n).toBe(2);
    expect(load(n, env({ values: {} }), file).n).toBe(1);
    vi.spyOn(process, 'argv', 'get').mockReturnValue(['node', 'app', '--config', byFlag, '--', '--config=x']);
    expect(load(n, file).n).toBe(3);
  });

  test('is not passed over in silence when it is absent', () => {
    const from = { env: 'APP_CONFIG' };
    expect(issuesOf(n, vars({ APP_CONFIG: 'typo.yaml' }), yaml(from))[0].message).toBe(
      'typo.yaml does not exist; correct APP_CONFIG',
    );
    expect(warningsOf({}, vars({ APP_CONFIG: 'typo.yaml' }), yaml(from, { optional: true }))).toMatchObject([
      { file: 'typo.yaml' },
    ]);
    expect(issuesOf({}, args({ argv: ['--config'] }), yaml({ flag: 'config' }))[0].message).toMatch(/needs a value/);
  });
});

describe('section', () => {
  const text = 'services:\n  web: {n: x}\n  api:\n    n: 1\n    bad: y\n';

  test('reads that part alone, with full addresses', () => {
    const provider = yaml({ text }, { section: 'services.api' });
    expect(issuesOf({ ...n, bad: field.int(), absent: field.int() }, provider)).toMatchObject([
      { path: 'bad', key: 'services.api.bad', line: 5 },
      { message: 'is missing; set services.api.absent in yaml' },
    ]);
  });

  test('must be a map, in at least one file', () => {
    expect(load(n, yaml([{ text }, { text: 'other: 1' }], { section: 'services.api' })).n).toBe(1);
    expect(issuesOf(n, yaml({ text }, { section: 'services.apy' }))[0].message).toMatch(/no section services\.apy/);
    expect(issuesOf(n, yaml({ text }, { section: 'services.api.n' }))).toMatchObject([{ code: 'source', line: 4 }]);
  });
});

describe('configFile', () => {
  const formats = [yaml, toml, json, dotenv];

  test('picks the format by the extension', () => {
    const { write } = scratch();
    const files = FORMATS.map(({ extension, sample }, index) => write(`app${extension.toUpperCase()}`, sample(index)));
    for (const [index, file] of files.entries()) expect(load(db, configFile(file, { formats }))).toEqual(loaded(index));
    expect(issuesOf(db, configFile(write('app.ini', ''), { formats }))[0].message).toMatch(/\.yaml, \.yml, \.toml/);
  });

  test('takes the first config.EXT that it finds', () => {
    const { dir, write } = scratch();
    write('config.json', '{"n": 1}');
    write('config.toml', 'n = 2');
    expect(load(n, configFile(undefined, { formats, searchPaths: [dir] })).n).toBe(2);
  });
});

test("what a third party's parser throws is withheld, since it may quote the file", () => {
  const strict = defineFormat({ name: 'strict', extensions: ['.s'], parse: (text) => ({ tree: JSON.parse(text) }) });
  expect(load(n, strict({ text: '{"n": 1}' })).n).toBe(1);
  const issues = issuesOf(n, strict({ text: 'hunter2' }));
  expect(issues).toMatchObject([{ code: 'source', provider: 'strict' }]);
  expect(printed(issues)).not.toContain('hunter2');
});

test('$schema is not unknown', () => {
  const files = [json({ text: '{"$schema": "s"}' }), yaml({ text: '$schema: s' }), toml({ text: '"$schema" = "s"' })];
  expect(warningsOf({}, ...files)).toEqual([]);
});
