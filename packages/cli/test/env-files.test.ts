import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { folder, moduleOf } from './bin.js';

const SCHEMA = `{
  dbName: field.string({ default: 'dev' }),
  size: field.int({ default: 1 }),
  hosts: field.list(field.string(), { optional: true }),
  token: field.string({ secret: true, optional: true }),
}`;
const PROFILED = "env(), dotenv(undefined, { profile: { env: 'STAGE' } })";
const project = (files: Record<string, string>, providers = PROFILED, imports = '') =>
  folder({ 'config.mjs': imports + moduleOf(SCHEMA, providers), ...files });

describe('several files', () => {
  const FILES = { 'a.env': 'SIZE=9\nDB_NAME=a\nTOKEN=swordfish', 'b.env': '\nDB_NAME=b\nTOKEN=marlin' };

  test.each([PROFILED, 'dotenv()'])('are layers under %s, and explain shows what lost', (providers) => {
    const { stdout } = project(FILES, providers).run('explain -e a.env -e b.env');
    expect(stdout).toMatch(/dbName +b +b.env:2 +a \(a.env:2\), dev \(default\)\nsize +9 +a.env:1/);
    expect(stdout).toMatch(/token +\[redacted\] +b.env:3 +\[redacted\] \(a.env:3\)/);
  });

  test('must each exist', () => {
    expect(project(FILES).run('check -e absent.env -e b.env')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('absent.env does not exist'),
    });
  });

  test('have their faults at their own lines, unless a later one replaces the value', () => {
    const { run } = project({ 'a.env': 'SIZE=x\nDB_NAME=a#b', 'b.env': 'DB_NAME=b' });
    expect(JSON.parse(run('check -f json -e a.env -e b.env').stdout).issues).toMatchObject([
      { path: 'size', file: 'a.env', line: 1 },
    ]);
  });

  test('a later empty value unsets an earlier one', () => {
    const { run } = project({ ...FILES, 'c.env': 'SIZE=' });
    expect(run('run -e a.env -e c.env -- printenv SIZE').stdout).toBe('1\n');
  });
});

describe("the manager's own .env files", () => {
  const FILES = { '.env': 'TOKEN=swordfish\nHOSTS=a,b\nSIZE=3', '.env.local': 'DB_NAME=mine', 'prod.env': 'SIZE=2' };
  const advisoriesIn = (run, line = '') => JSON.parse(run(`check -f json -e prod.env ${line}`).stdout).warnings;

  test('get an advisory each, with the fields that they fill', () => {
    const { run } = project(FILES);
    expect(advisoriesIn(run)).toMatchObject([
      { advisory: true, file: '.env.local', message: expect.stringContaining('fills dbName,') },
      { advisory: true, file: '.env', message: expect.stringContaining('fills hosts and token,') },
    ]);
    expect([run('check --strict -e prod.env').status, run('check --pedantic -e prod.env').status]).toEqual([0, 1]);
    expect(run('run --pedantic -e prod.env -- echo ran')).toMatchObject({ status: 1, stdout: '' });
    expect(run('explain -e prod.env').stderr).not.toContain('swordfish');
  });

  test('get none if git tracks them, or if they are the file that is checked', () => {
    const { dir, run } = project(FILES);
    for (const line of ['init -q', 'add -f .env']) execFileSync('git', line.split(' '), { cwd: dir });
    expect(advisoriesIn(run)).toMatchObject([{ file: '.env.local' }]);
    expect(project({ '.env': 'SIZE=2' }, 'dotenv(), env()').run('check --pedantic -e ./.env').status).toBe(0);
  });

  test('are joined by a local overlay in any format, and by what the module itself puts in the environment', () => {
    const files = { 'prod.env': '', 'config.yaml': 'size: 2', 'config.local.yaml': 'token: swordfish' };
    const { run } = project(files, 'env(), yaml(undefined, { profile: [] })', "process.env.DB_NAME ??= 'mine';");
    expect(advisoriesIn(run, '--isolated')).toMatchObject([
      { file: 'config.local.yaml', message: expect.stringContaining('fills token,') },
      { message: expect.stringMatching(/dotenv\/config.*fills dbName,/) },
    ]);
  });

  test('get one for a NAME_FILE too', () => {
    const files = { '.env': 'TOKEN_FILE=token.txt', 'token.txt': 'swordfish', 'prod.env': '' };
    const { run } = project(files, 'env(), fileEnv(), dotenv()', "import { fileEnv } from '@cfgstack/secrets';");
    expect(advisoriesIn(run)).toMatchObject([{ file: '.env', message: expect.stringContaining('fills token,') }]);
  });

  test.each([
    PROFILED,
    'dotenv()',
    "env(), dotenv('absent.env')",
    "env(), configFile('.env', { formats: [dotenv, yaml] })",
  ])('are left out by --isolated under %s', (providers) => {
    const { run } = project(FILES, providers, "import { configFile } from '@cfgstack/file';");
    expect(run('explain --isolated --pedantic -e prod.env -f env')).toMatchObject({
      status: 0,
      stdout: 'DB_NAME=dev\nSIZE=2\n',
      stderr: '',
    });
  });

  test('--isolated keeps other files and the variable of a profile, and needs a file', () => {
    const providers = "env({ prefix: 'APP' }), dotenv(undefined, { profile: { env: 'APP_STAGE' } }), yaml('a.yaml')";
    const { run } = project({ 'a.yaml': 'size: 7', 'prod.env': 'APP_STAGE=prod' }, providers);
    expect(run('explain size --isolated --pedantic -e prod.env -f env')).toMatchObject({ stdout: 'APP_SIZE=7\n' });
    expect(run('check --isolated')).toMatchObject({ status: 2, stderr: expect.stringContaining('add -e FILE') });
  });
});

describe("the shell's choice of a profile", () => {
  const FILES = { '.env.test': 'DB_NAME=scratch', '.env.prod': 'DB_NAME=live', 'x.env': '', 'p.env': 'STAGE=prod' };
  const SHOW = '-- printenv STAGE DB_NAME';

  test('is checked by run, whose command gets it', () => {
    expect(project(FILES).run(`run -e x.env ${SHOW}`, { STAGE: 'test' }).stdout).toBe('test\nscratch\n');
  });

  test("gives way to the file's, for the command too", () => {
    expect(project(FILES).run(`run -e p.env ${SHOW}`, { STAGE: 'test' })).toMatchObject({
      stdout: 'prod\nlive\n',
      stderr: expect.stringContaining("The shell's STAGE does not count"),
    });
  });

  test('gives way to a flag, for the command too', () => {
    const { run } = project(FILES, "env(), dotenv(undefined, { profile: { env: 'STAGE', flag: 'stage' } })");
    expect(run(`run -- --stage prod ${SHOW}`, { STAGE: 'test' }).stdout).toBe('prod\nlive\n');
  });

  test('does not count for check, which says so unless it is quiet', () => {
    const { run } = project(FILES);
    expect(run('check -e x.env', { STAGE: 'test' }).stderr).toContain('set it in x.env');
    expect(run('check -q -e x.env', { STAGE: 'test' })).toMatchObject({ status: 0, stderr: '' });
  });

  test.each(['config.mjs', 'config.ts'])('gets an advisory if %s reads it itself', (name) => {
    const { run } = folder({
      ...FILES,
      [name]: moduleOf(SCHEMA, 'env(), dotenv(undefined, { profile: process.env.STAGE })'),
    });
    const { stderr } = run('run -e x.env -- true', { STAGE: 'test', NODE_ENV: 'test', DEBUG: '1', CI: '1' });
    expect(stderr).toMatch(/^1 advisory\n +the module reads STAGE/);
  });

  test("the shell's NAME_FILE is a setting, and is not passed unchecked", () => {
    const { run } = project(FILES, 'env(), fileEnv()', "import { fileEnv } from '@cfgstack/secrets';");
    expect(run('run -e x.env -- printenv TOKEN_FILE', { TOKEN_FILE: 'token.txt' })).toMatchObject({ stdout: '' });
  });
});

test('a file that the manager cannot read is not called valid in silence', () => {
  const { run } = project({ 'p.env': 'SIZE=x' }, 'yaml()');
  expect(run('check --pedantic -e p.env')).toMatchObject({ status: 1, stderr: expect.stringContaining('add env()') });
});

test('a reference in the file is blamed on --env-file, for a setting and for any other variable', () => {
  const { run } = project({ 'p.env': 'DB_NAME=${BASE}\nOTHER=${BASE}\nBASE=b' });
  expect(run('run --all -e p.env -- true').stderr.match(/--env-file is not expanded/g)).toHaveLength(2);
});
