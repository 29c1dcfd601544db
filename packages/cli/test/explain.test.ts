import { expect, test } from 'vitest';
import { folder, moduleOf } from './bin.js';

const FILES = {
  'config.mjs': moduleOf(
    `{
      name: field.string({ transform: (name) => name.toUpperCase() }),
      db: { port: field.port({ default: 5432 }), password: field.string({ secret: true }), url: field.url() },
      hosts: field.list(field.string()),
      tls: group({ cert: field.string() }, { optional: true }),
    }`,
    "args(), env({ prefix: 'APP' }), yaml('a.yaml')",
  ),
  'a.yaml': 'name: 商店\ndb:\n  port: 1\n  password: swordfish\n  url: pg://u:swordfish@h/d\nhosts: [a, b]\n',
};
const VARIABLES = { APP_DB_PORT: '2', APP_HOSTS_1: 'c' };

test('shows each value, its source and what it shadows, in columns', () => {
  expect(folder(FILES).run('explain -- --db-port 3', VARIABLES).stdout).toBe(
    `PATH         VALUE                  SOURCE           SHADOWS
name         商店                   a.yaml:1
db.port      3                      args --db-port   2 (env APP_DB_PORT), 1 (a.yaml:3), 5432 (default)
db.password  [redacted]             a.yaml:4
db.url       pg://u:[redacted]@h/d  a.yaml:5
hosts.0      a                      a.yaml:6
hosts.1      c                      env APP_HOSTS_1  b (a.yaml:6)
tls          (unset)
`,
  );
});

test('empty text and two quotes look different', () => {
  const schema = '{ a: field.string({ allowEmpty: true }), b: field.string() }';
  const { stdout } = folder({ 'config.mjs': moduleOf(schema) }).run('explain', { A: '', B: '""' });
  expect(
    stdout
      .split('\n')
      .slice(1, 3)
      .map((line) => line.split(/ +/)[1]),
  ).toEqual(['""', '"\\"\\""']);
});

test('a path narrows the output', () => {
  const { run } = folder({ ...FILES, 'b.env': '\nAPP_DB_PORT=7' });
  expect(run('explain db.port -e b.env').stdout).toMatch(/^PATH.*\ndb.port +7 +b.env:2 .*\n$/);
  expect(run('explain db.port --format yaml')).toMatchObject({ stdout: 'db:\n  port: 1\n', stderr: '' });
  expect(run('explain db.prot')).toMatchObject({ status: 2, stderr: expect.stringContaining('did you mean db.port?') });
});

test.each([
  ['yaml', 'name: 商店\ndb:\n  port: 2\nhosts:\n  - a\n  - c\n'],
  ['json', `${JSON.stringify({ name: '商店', db: { port: 2 }, hosts: ['a', 'c'] }, null, 2)}\n`],
  ['env', 'APP_NAME=商店\nAPP_DB_PORT=2\nAPP_HOSTS=["a","c"]\n'],
])('--format %s gives the effective values, and names the secrets that it leaves out', (format, stdout) => {
  expect(folder(FILES).run(`explain --format ${format}`, VARIABLES)).toMatchObject({
    status: 0,
    stdout,
    stderr: 'Left out db.password: secret\nLeft out db.url: secret\n',
  });
});

test('an invalid configuration exits 1, with a table but no file', () => {
  const { run } = folder(FILES);
  const stderr = expect.stringContaining('Invalid configuration');
  expect(run('explain', { APP_DB_PORT: 'x' })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/port +x/),
    stderr,
  });
  expect(run('explain -f yaml', { APP_DB_PORT: 'x' })).toMatchObject({ status: 1, stdout: '', stderr });
});

test.each(['explain', 'explain -f yaml', 'explain -f json', 'explain -f env', 'check', 'check -f json'])(
  '%s prints no control character raw',
  (line) => {
    const text = 'a\x1b[2J\x9b\x7f\r\u202eb';
    const { run } = folder({
      'config.mjs': moduleOf('{ text: field.string(), map: field.record(field.string()) }', "json('a.json')"),
      'a.json': JSON.stringify({ text, map: { [text]: text }, [text]: 1 }),
    });
    const { status, stdout, stderr } = run(line);
    expect(status).toBe(0);
    expect(stdout + stderr).toContain('\\u009b');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  },
);

test('a path that does not apply shows the tag or switch that decides', () => {
  const schema = `{
    mail: group({ enabled: field.boolean(), host: field.string() }, { enabledBy: 'enabled' }),
    store: variant('driver', { local: {}, s3: { bucket: field.string() } }, { default: 'local' }),
  }`;
  const { run } = folder({ 'config.mjs': moduleOf(schema) });
  expect(run('explain mail.host', { MAIL_ENABLED: 'no' }).stdout).toMatch(
    /^PATH.*\nmail.enabled +no +env MAIL_ENABLED\n$/,
  );
  expect(run('explain store.bucket').stdout).toMatch(/^PATH.*\nstore.driver +local +default\n$/);
});
