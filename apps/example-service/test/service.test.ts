import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PATIENCE, REPOSITORY, runNode, scratch } from 'test-support';
import { expect, onTestFinished, test, vi } from 'vitest';

const SERVICE = join(REPOSITORY, 'apps/example-service');
const MAIN = join(SERVICE, 'dist/main.js');
const PASSWORD = 'local-only';

/** Starts the built service on a free port. */
async function serve(flags = [], { cwd = SERVICE, env = {} } = {}) {
  const child = spawn(process.execPath, [MAIN, '--port', '0', ...flags], { cwd, env });
  const exit = once(child, 'close');
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const says = (text) => vi.waitFor(() => expect(output).toMatch(text), PATIENCE);
  await says(/Listening on \S+\n/);
  const [url] = output.match(/http:\S+/);
  const status = async (path = '/') => (await fetch(url + path)).json();
  return { child, exit, url, says, status, output: () => output };
}

test.each([
  ['a flag', 6],
  ['a variable', 5],
  ['the .env file', 4],
  ['the YAML file', 3],
  ['the TOML file', 2],
  ['the JSON file', 1],
  ['the default', 0],
])('%s wins over every source below it', async (_, top) => {
  const { dir, write } = scratch();
  const from = (rank, text) => (rank <= top ? text : '');
  write('config/config.json', from(1, '{ "database": { "maxConns": 11 } }'));
  write('config/config.toml', from(2, 'database.max_conns = 12'));
  write('config/config.yaml', from(3, 'database: { max-conns: 13 }'));
  write('config/local.env', from(4, 'SHOP_DATABASE_MAX_CONNS=14'));
  const env = { SHOP_DATABASE_URL: 'postgres://db/shop', SHOP_DATABASE_MAX_CONNS: from(5, '15') };
  const { status } = await serve(top === 6 ? ['--database-max-conns', '16'] : [], { cwd: dir, env });
  expect((await status()).database).toEqual({ host: 'db', pool: [1, 10 + top] });
});

test('bad values are all named, without the secret, and the exit code is 1', () => {
  const env = { SHOP_CACHE_TTL: '30', SHOP_DATABASE_URL: 'mysql://shop:hunter2@db/shop' };
  const { status, stdout, stderr } = runNode([MAIN, '--port', '80800'], { cwd: SERVICE, env });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^Invalid configuration \(3 problems\)/);
  expect(stderr).toMatch(/server\.port .*\n.*--port/);
  expect(stderr).toMatch(/cache\.ttl +"30" has no unit.*\n.*SHOP_CACHE_TTL/);
  expect(stderr).not.toContain('hunter2');
});

test('with no profile it keeps uploads on disk, sends no mail, and works its address out', async () => {
  const { status } = await serve();
  expect(await status()).toMatchObject({ login: 'http://localhost:0/login', uploads: 'uploads', mail: 'off' });
});

test.each([
  ['a flag', ['--profile', 'production'], {}],
  ['a variable', [], { SHOP_PROFILE: 'production' }],
])('%s chooses the production profile', async (_, flags, env) => {
  const { status } = await serve(flags, { env });
  expect(await status()).toMatchObject({
    login: 'https://shop.example.com/login',
    uploads: 's3://shop-uploads',
    mail: 'shop@example.com through smtp.example.com',
  });
});

test('a misspelt profile stops it', () => {
  const { status, stderr } = runNode([MAIN, '--profile', 'prodution'], { cwd: SERVICE });
  expect([status, stderr]).toEqual([1, expect.stringContaining('production')]);
});

test('only a listed origin is allowed', async () => {
  const { url } = await serve();
  const allowed = async (origin) =>
    (await fetch(url, { headers: { origin } })).headers.get('access-control-allow-origin');
  expect(await allowed('https://shop.example.com')).toBe('https://shop.example.com');
  expect(await allowed('https://other.example.com')).toBeNull();
});

test('a copy of .env.dist starts it, with no warning', async () => {
  const { dir, write } = scratch();
  cpSync(join(SERVICE, 'config'), join(dir, 'config'), { recursive: true });
  write('config/local.env', readFileSync(join(SERVICE, '.env.dist')));
  const { output } = await serve([], { cwd: dir });
  expect(output()).toMatch(/^Listening on \S+\n$/);
});

test('--help lists flags and variables and exits 0, even with no configuration', () => {
  const { status, stdout } = runNode([MAIN, '--help'], { cwd: scratch().dir });
  expect(status).toBe(0);
  for (const text of ['--config', '--port', '--logger-level', 'SHOP_DATABASE_URL']) expect(stdout).toContain(text);
});

test('an edit to the YAML changes the log level while it runs', async () => {
  const { dir, write } = scratch();
  const original = readFileSync(join(SERVICE, 'config/config.yaml'), 'utf8');
  cpSync(join(SERVICE, 'config/config.yaml'), join(dir, 'live.yaml'));
  const { says, status, output } = await serve(['--config', join(dir, 'live.yaml')]);
  expect((await status('/before')).logLevel).toBe('info');

  const debugging = original.replace('level: info', 'level: debug');
  write('live.yaml', debugging);
  await says('info: Reloaded logger.level');
  await status('/after');
  await says('debug: GET /after');
  expect(output()).not.toContain('/before');

  write('live.yaml', original.replace('level: info', 'level: loud'));
  await says(/error: Keeping the last good.*live\.yaml:2/s);
  expect((await status()).logLevel).toBe('debug');

  write('live.yaml', debugging.replace('15s', '20s'));
  await says('warn: Restart to apply server.requestTimeout');
  expect(output()).not.toContain(PASSWORD);
});

test.each(['SIGTERM', 'SIGINT'])('%s ends it cleanly, with a connection open', async (signal) => {
  const { child, exit, status } = await serve();
  await status();
  child.kill(signal);
  expect(await exit).toEqual([0, null]);
});

test('the tour runs and shows no secret', () => {
  expect(readFileSync(join(SERVICE, 'config/local.env'), 'utf8')).toContain(PASSWORD);
  const { status, stdout, stderr } = runNode([join(SERVICE, 'dist/tour.js')], { cwd: SERVICE });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('"url": "[redacted]"');
  expect(stdout).toMatch(/server\.publicUrl +http:\/\/localhost:9000 +default/);
  expect(stdout).toMatch(/storage\.driver +s3 +config\/production\.yaml:9/);
  expect(stdout).toMatch(/storage\.bucket +is missing.*mail\.host +is missing/s);
  expect(stdout).not.toContain(PASSWORD);
});
