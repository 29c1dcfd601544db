import { args } from '@cfgstack/args';
import { field, group, variant } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const flags = (line, options?) => args({ argv: line.split(' '), ...options });
const open = (fields = {}, options = {}) => group(fields, { open: true, ...options });

function quietly(schema, ...providers) {
  expect(warningsOf(schema, ...providers)).toEqual([]);
  return load(schema, ...providers);
}

describe('an open group', () => {
  const schema = { mail: open({ maxSize: field.int({ default: 1 }) }) };
  const file = yaml({ text: 'mail: { port: 25, accessKeyId: old, auth: { user: a, pass: b } }' });

  test.each([
    ['--mail.auth.user x', { auth: { user: 'x', pass: 'b' } }],
    ['--mail.port=587 --mail.max-size 2', { port: 587, maxSize: 2 }],
    ['--mail.access-key-id=new', { accessKeyId: 'new' }],
    ['--mail.ignoreTLS=true --mail.code 007', { ignoreTLS: true, code: '007' }],
    ['--mail.auth.user=x --mail.auth={"user":"y","pass":"z"}', { auth: { user: 'x', pass: 'z' } }],
    ['--mail.port=1 --mail={"port":2,"pool":3}', { port: 1, pool: 3 }],
  ])('%s', (line, expected) => {
    expect(quietly(schema, flags(line), file).mail).toEqual({ ...load(schema, file).mail, ...expected });
  });

  test('gives a key the address of its flag', () => {
    expect(issuesOf(schema, flags('--mail.port=many'), file)).toMatchObject([
      { path: 'mail.port', key: '--mail.port' },
    ]);
    expect(warningsOf(schema, flags('--mail.a=1 --mail.a=2'))).toMatchObject([{ path: 'mail.a', code: 'ambiguous' }]);
  });

  test.each([
    ['--mail.secure', /needs a value/],
    ['--mail.max_size=2', /did you mean --mail.max/],
    ['--mail..a=1', /not a known flag/],
    ['--mail-port=1', /not a known flag/],
  ])('refuses %s', (line, message) => expect(issuesOf(schema, flags(line))[0].message).toMatch(message));

  test.each([[['--mail.auth.pass swordfish']], [['--mail.auth.pass', '-swordfish']], [['--mail={"pass":swordfish}']]])(
    'shows no password of %j',
    (argv) => {
      const explanation = managerOf(args({ argv })).explain(schema);
      expect(explanation.ok).toBe(false);
      expect(JSON.stringify(explanation)).not.toContain('swordfish');
    },
  );

  test('may be nested, an item or a variant', () => {
    const shapes = {
      db: { pool: open() },
      caches: field.record(open()),
      store: variant('kind', { disk: {} }, { open: true, default: 'disk' }),
    };
    expect(quietly(shapes, flags('--db.pool.a=1 --db-pool.b=2 --caches.redis.tls.ca=x --store.root=/'))).toEqual({
      db: { pool: { a: '1', b: '2' } },
      caches: { redis: { tls: { ca: 'x' } } },
      store: { kind: 'disk', root: '/' },
    });
  });

  test('at the top level takes no unknown flag', () => {
    expect(issuesOf(open(), flags('--prot=1'))).toMatchObject([{ code: 'unknown' }]);
  });
});

describe("a group's own flag", () => {
  const store = variant('kind', { disk: {}, s3: { bucket: field.string({ default: 'b' }) } }, { default: 'disk' });

  test.each(['--store={"kind":"s3"}', '--store {"kind":"s3"}', '--store-bucket=b --store={"kind":"s3","bucket":"c"}'])(
    '%s',
    (line) => expect(quietly({ store }, flags(line))).toEqual({ store: { kind: 's3', bucket: 'b' } }),
  );

  test('sets a nullable group and an item', () => {
    const server = { host: field.string(), port: field.port() };
    const schema = { tls: group({ ca: field.string() }, { nullable: true }), servers: field.list(server) };
    const line =
      '--tls={"ca":"x"} --servers.0.port=3 --servers.0={"host":"b","port":2} --servers={"host":"a","port":1}';
    expect(quietly(schema, flags(line))).toEqual({ tls: { ca: 'x' }, servers: [{ host: 'b', port: 3 }] });
  });

  test('refuses a damaged object, and shows no secret of it', () => {
    const schema = { db: { pin: field.string({ secret: true, optional: true }) } };
    const issues = issuesOf(schema, flags('--db={"pin":"swordfish"'));
    expect(issues).toMatchObject([{ path: 'db', key: '--db' }]);
    expect(JSON.stringify(issues)).not.toContain('swordfish');
  });

  test("with any other value is unknown, or another parser's, or a provider's", () => {
    expect(issuesOf({ store }, flags('--store=s3'))).toMatchObject([{ code: 'unknown' }]);
    expect(quietly({ store }, flags('--store s3 --store', { allowUnknown: true })).store).toEqual({ kind: 'disk' });
    const path = scratch().write('a.yaml', 'store: { kind: s3 }');
    expect(quietly({ store }, args({ argv: ['--store', path] }), yaml({ flag: 'store' })).store.kind).toBe('s3');
  });
});

const CHOSEN = {
  servers: field.list(field.string()),
  ldap: field.record({ port: field.port() }, { keysFrom: 'servers' }),
};

test('a list chooses the keys of a record', () => {
  const line = '--servers myCorp --ldap.my-corp.port=1 --ldap.old.port=x';
  expect(quietly(CHOSEN, flags(line)).ldap).toEqual({ myCorp: { port: 1 } });
});

test('a chosen key may hold dots, also where the item is open', () => {
  const item = open({ port: field.port({ default: 1 }), log: { on: field.boolean({ default: false }) } });
  const schema = { ...CHOSEN, ldap: field.record(item, { keysFrom: 'servers' }) };
  const line = '--ldap.corp.com.port=2 --ldap.corp.com.bindDn=x --ldap.eu.tls.port=3 --ldap.eu.log.on';
  expect(quietly(schema, flags(`--servers corp.com,eu ${line}`)).ldap).toEqual({
    'corp.com': { port: 2, log: { on: false }, bindDn: 'x' },
    eu: { port: 1, log: { on: true }, tls: { port: '3' } },
  });
  expect(warningsOf(schema, flags('--servers eu --ldap.eu.tls.ca=a --ldap.eu.tls.ca=b'))).toHaveLength(1);
});

test.each([
  ['--store s3', 'it names a group, so give it a JSON object, or use a flag such as --store-kind'],
  ['--no-store-kind', '--store-kind takes a value, so write --store-kind=VALUE'],
  ['--no-mail.secure', '--mail.secure takes a value, so write --mail.secure=VALUE'],
  ['--mail-port=1', 'did you mean --mail-host? If not, write it with dots, as in --mail.<key>'],
  ['--ldap-my-corp-port=1', 'write it with dots, as in --ldap.<key>'],
  ['--servers-0-name=a', 'write it with dots, as in --servers.<n>'],
  ['--servers-from-file=a', 'see --help'],
])('the unknown flag of %s gets its fix', (line, fix) => {
  const schema = { ...CHOSEN, store: { kind: field.string() }, mail: open({ host: field.string() }) };
  expect(issuesOf(schema, flags(line))[0].message).toBe(`${line.split(/[ =]/)[0]} is not a known flag; ${fix}`);
});

test('a flag without its value has the path that it names, unless a key may be a secret', () => {
  const schema = { mail: open(), tokens: field.record(field.string({ secret: true }), { optional: true }) };
  expect(issuesOf(schema, flags('--mail.secure'))).toMatchObject([{ path: 'mail.secure' }]);
  expect(JSON.stringify(issuesOf(schema, flags('--tokens.swordfish')))).not.toContain('swordfish');
});

test("a provider's own flag that is repeated gets an advisory, as only the last is read", () => {
  const { write } = scratch();
  const [one, two] = [write('one.yaml', 'a: 1'), write('two.yaml', 'b: 2')];
  const schema = { a: field.int({ default: 0 }), b: field.int({ default: 0 }) };
  const given = (...files) => [
    args({ argv: files.flatMap((file) => ['--config', file]) }),
    yaml({ flag: 'config', separator: ',' }),
  ];
  expect(warningsOf(schema, ...given(one, two))).toMatchObject([{ key: '--config', advisory: true }]);
  expect(quietly(schema, ...given(two, two))).toEqual({ a: 0, b: 2 });
  expect(quietly(schema, ...given(`${one},${two}`))).toEqual({ a: 1, b: 2 });
});

test('--help tells of open groups, chosen keys, months and years', () => {
  const schema = {
    auth: CHOSEN,
    help: open(),
    caches: field.record(open()),
    keep: field.duration({ month: '30d', year: '365d' }),
  };
  let help = '';
  expect(() => load(schema, flags('--help', { onHelp: (text) => (help = text) }), vars({}))).toThrow();
  expect(help).toMatch(/--help\.<key> <value>\s+Set any other key.*\s+\(env: HELP, as a JSON object\)/);
  expect(help).toContain('--caches.<key>.<key> <value>');
  expect(help).toContain('(env: AUTH_LDAP; its keys are the items of auth.servers)');
  expect(help).toContain('a month is 30d; a year is 365d');
});

test.each([
  [{ argv: '--a=1' }, 'the argv option must be a list, not text'],
  [{ argv: [], allowUnknown: 'no' }, 'the allowUnknown option must be true or false, not text'],
  [{ argv: [], onHelp: true }, 'the onHelp option must be a function, not true'],
])('an option of the wrong type gets an advisory: %j', (options, message) => {
  expect(warningsOf({}, args(options))).toMatchObject([{ advisory: true, message: expect.stringContaining(message) }]);
});
