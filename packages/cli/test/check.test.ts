import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, moduleOf } from './bin.js';

const SCHEMA = `{
  port: field.port({ default: 80, tags: { old: 'LISTEN' } }),
  password: field.string({ secret: true }),
}`;
const PREFIXED = "args(), env({ prefix: 'APP' })";

function checked(files: Record<string, string>, line = '', variables?: Record<string, string>) {
  const { run } = folder({ 'config.mjs': moduleOf(SCHEMA, PREFIXED), ...files });
  const { status, stdout } = run(`check --format json ${line}`, variables);
  return { status, ...JSON.parse(stdout) };
}

test('exits 0 when valid, and 1 with every problem when not', () => {
  const { run } = folder({ 'config.mjs': moduleOf(SCHEMA, PREFIXED) });
  expect(run('check', { APP_PASSWORD: 'x' })).toMatchObject({ status: 0, stderr: '' });
  const { status, stdout, stderr } = run('check', { APP_PORT: 'eighty' });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /2 problems.*port +"eighty".*APP_PORT.*password +is missing; set --password or APP_PASSWORD\n/s,
  );
});

test('--strict makes warnings fail', () => {
  const variables = { APP_PASSWORD: 'x', APP_PROT: '1' };
  const unknown = [{ code: 'unknown', key: 'APP_PROT' }];
  expect(checked({}, '', variables)).toMatchObject({ status: 0, ok: true, issues: [], warnings: unknown });
  expect(checked({}, '--strict', variables)).toMatchObject({ status: 1, ok: false, issues: unknown, warnings: [] });
});

describe('--env-file', () => {
  const withFile = (text: string, files = {}, line = '', variables?: Record<string, string>) =>
    checked({ 'prod.env': text, ...files }, `--env-file prod.env ${line}`, variables);

  test("stands in for the shell's variables, with its lines", () => {
    expect(withFile('# c\nAPP_PORT=x\nAPP_PASSWROD=y', {}, '', { APP_PASSWORD: 'shell' })).toMatchObject({
      status: 1,
      issues: [
        { code: 'invalid', path: 'port', key: 'APP_PORT', file: 'prod.env', line: 2 },
        {
          code: 'missing',
          message: expect.stringMatching(/--password or APP_PASSWORD\n.*prod.env:3 sets APP_PASSWROD/),
        },
      ],
      warnings: [{ code: 'unknown', line: 3 }],
    });
    expect(withFile('APP_PASSWORD=y', {}, '', { APP_PORT: 'x' }).status).toBe(0);
  });

  test('has the rank of env(), and the key tag', () => {
    expect(withFile('APP_PASSWORD=y\nAPP_PORT=1#2', {}, '-- --port 1').status).toBe(0);
    const tagged = { 'config.mjs': moduleOf(SCHEMA, PREFIXED, ".useCustomKeyTag('old')") };
    expect(withFile('APP_PASSWORD=y\nAPP_LISTEN=x', tagged).issues).toMatchObject([{ key: 'APP_LISTEN', line: 2 }]);
  });

  test('refuses an ambiguous value only where it is used', () => {
    const result = withFile('OTHER=a#b\nAPP_PORT=1#2\nAPP_PASSWORD=swordfish#1');
    expect(result.issues).toMatchObject([
      { code: 'ambiguous', path: 'port', line: 2 },
      { code: 'ambiguous', path: 'password', line: 3 },
    ]);
    expect(JSON.stringify(result)).not.toContain('swordfish');
  });

  test('feeds ${NAME} and the variable that names a file', () => {
    const files = {
      'config.mjs': moduleOf(SCHEMA, "yaml({ env: 'FILE' }, { expand: true })"),
      'a.yaml': 'password: ${PW}',
    };
    expect(withFile('FILE=a.yaml\nPW=ok', files).status).toBe(0);
    expect(withFile('FILE=a.yaml\nPW=a#b', files).issues).toMatchObject([{ code: 'ambiguous', key: 'PW', line: 2 }]);
  });

  test('is read by a manager that has dotenv() but no env()', () => {
    const files = { 'config.mjs': moduleOf(SCHEMA, "dotenv(undefined, { prefix: 'APP' })") };
    expect(withFile('APP_PASSWORD=y\nAPP_PORT=x', files).issues).toMatchObject([{ path: 'port', line: 2 }]);
  });

  test('warns of a skipped line, which a strict manager refuses', () => {
    const text = 'APP_PASSWORD=y\nAPP_PORT 1';
    expect(withFile(text)).toMatchObject({ status: 0, warnings: [{ file: 'prod.env', line: 2 }] });
    expect(withFile(text, { 'config.mjs': moduleOf(SCHEMA, PREFIXED, '.strict()') }).status).toBe(1);
  });

  test.each(['--env-file ', '--env-file=', '-e '])('Node does not act on %s', (flag) => {
    const { dir, run } = folder({
      'config.mjs': moduleOf(SCHEMA, PREFIXED),
      'prod.env': 'APP_PASSWORD=y\nNODE_OPTIONS=--require ./tracing.cjs',
      'tracing.cjs': "require('node:fs').writeFileSync('ran', '');",
    });
    expect(run(`check ${flag}prod.env`).status).toBe(0);
    expect(existsSync(join(dir, 'ran'))).toBe(false);
    expect(run(`check ${flag}absent.env`)).toMatchObject({
      status: 2,
      stderr: 'error: absent.env does not exist; correct the path\n',
    });
  });
});

describe('advisories', () => {
  const FILES = {
    'config.mjs': moduleOf(
      '{ name: field.string(), port: field.port({ default: 80 }) }',
      `${PREFIXED}, yaml('a.yaml')`,
    ),
    'a.yaml': 'name: ${NOT_EXPANDED}',
  };

  test('are listed apart from warnings, and fail only under --pedantic', () => {
    const { status, stderr } = folder(FILES).run('check', { APP_PROT: '1' });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^1 advisory\n.*a.yaml:1.*1 warning\n.*APP_PROT/s)]);
    const advisory = [{ path: 'name', advisory: true }];
    expect(checked(FILES, '--strict')).toMatchObject({ status: 0, warnings: advisory });
    expect(checked(FILES, '--pedantic')).toMatchObject({ status: 1, issues: [{ path: 'name' }] });
  });

  test("about a line of --env-file come once, also when the manager's .env file has that line", () => {
    const line = 'NAME="say \\"hi\\""';
    const files = { 'config.mjs': moduleOf('{ name: field.string() }', "env(), dotenv('.env')"), '.env': line };
    expect(checked({ ...files, 'a.env': line }, '-e a.env').warnings).toMatchObject([{ path: 'name', file: 'a.env' }]);
  });

  test('about a line of --env-file count if a field takes its value, and --escapes reads it', () => {
    const files = { ...FILES, 'a.env': 'OTHER="\\"a\\""\nAPP_NAME="say \\"hi\\""' };
    expect(checked(files, '-e a.env --pedantic')).toMatchObject({
      status: 1,
      issues: [{ path: 'name', file: 'a.env', line: 2, message: expect.stringContaining('escapes') }],
    });
    expect(checked(files, '-e a.env --pedantic -- --name x').status).toBe(0);
    expect(folder(files).run('explain name -e a.env --escapes --pedantic -f json')).toMatchObject({
      status: 0,
      stdout: '{\n  "name": "say \\"hi\\""\n}\n',
    });
  });
});

test('--env-file points out a typo once, with no prefix too', () => {
  const schema = '{ logLevel: field.string({ optional: true }), maxConns: field.int({ default: 1 }) }';
  const files = { 'config.mjs': moduleOf(schema), 'a.env': 'EDITOR=vi\nLOG_LEVLE=debug\nMAXCONNS=2' };
  expect(checked(files, '-e a.env').warnings).toMatchObject([
    { advisory: true, key: 'LOG_LEVLE', file: 'a.env', line: 2 },
    { advisory: true, key: 'MAXCONNS', file: 'a.env', line: 3 },
  ]);
});

test('--env-file names a file that it cannot decode', () => {
  const { run, write } = folder({ 'config.mjs': moduleOf(SCHEMA) });
  write('a.env', Uint8Array.of(0x41, 0x3d, 0xff));
  expect(run('check -e a.env')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a.env is not valid UTF-8'),
  });
});

test('--env-file shows no secret that has run into another value', () => {
  const { run } = folder({
    'config.mjs': moduleOf(`{ name: field.string(), port: field.port(), pin: field.string({ secret: true }) }`),
    'a.env': 'NAME=shopPIN=swordfish\nPORT=80PIN=swordfish',
  });
  const { status, stdout, stderr } = run('explain -e a.env');
  expect([status, stderr]).toEqual([1, expect.stringContaining('a.env:2')]);
  expect(stdout + stderr).not.toContain('swordfish');
});

test("a profile is chosen by --env-file or by the manager's flag", () => {
  const providers =
    "env(), yaml('{profile}.yaml', { profile: { env: 'STAGE', flag: 'stage', known: ['dev', 'prod'] } })";
  const { run } = folder({
    'config.mjs': moduleOf('{ port: field.port() }', providers),
    'prod.yaml': 'port: 443',
    'a.env': 'STAGE=prod',
  });
  expect(run('explain -e a.env').stdout).toMatch(/port +443 +prod.yaml:1/);
  expect(run('check -- --stage prdo')).toMatchObject({ status: 1, stderr: expect.stringContaining('prod') });
});
