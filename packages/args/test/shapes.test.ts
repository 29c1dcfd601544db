import { args, HelpRequested } from '@cfgstack/args';
import { field, group, object, SchemaError, variant } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const flags = (line) => args({ argv: line.split(' ') });
const optional = true;

const store = (options) =>
  variant(
    'driver',
    {
      local: {
        dir: field.string({ default: '/data' }),
        tls: field.boolean({ optional }),
        zone: field.string({ optional }),
      },
      s3: {
        bucket: field.string(),
        tls: field.enum(['on', 'verify'], { optional }),
        zone: field.list(field.string(), { optional }),
      },
    },
    options,
  );

describe('variants', () => {
  const schema = { store: store({ default: 'local' }) };

  test.each([
    ['--store-dir /tmp', { driver: 'local', dir: '/tmp' }],
    ['--store-driver s3 --store.bucket b --store-dir /tmp', { driver: 's3', bucket: 'b' }],
    ['--store-tls on', { driver: 'local', dir: '/data', tls: true }],
    ['--store-driver=s3 --store-bucket=b --store-tls on', { driver: 's3', bucket: 'b', tls: 'on' }],
    ['--store-zone a,b', { driver: 'local', dir: '/data', zone: 'a,b' }],
    [
      '--store-driver=s3 --store-bucket=b --store-zone a,b --store.zone.1 c',
      { driver: 's3', bucket: 'b', zone: ['a', 'c'] },
    ],
  ])('%s', (line, expected) => {
    expect(load(schema, flags(line)).store).toEqual(expected);
    expect(warningsOf(schema, flags(line))).toEqual([]);
  });

  test.each([
    ['--store-tls', /needs a value/],
    ['--store-zone a --store-zone b', /cannot be repeated/],
  ])('%s would mean one thing in each case, and is refused', (line, message) => {
    expect(issuesOf(schema, flags(line))).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test('the tag may come from another layer, and may have a flag of its own', () => {
    expect(load(schema, flags('--store-bucket b'), vars({ STORE_DRIVER: 's3' })).store.bucket).toBe('b');
    expect(load({ store: store({ flag: 'd' }) }, flags('-d local')).store.driver).toBe('local');
  });

  test('cases may give one flag to different fields, but not to a field outside them', () => {
    const to = variant('kind', {
      file: { path: field.string({ flag: 'to' }) },
      web: { port: field.port({ flag: 'to' }) },
    });
    expect(load({ out: to }, flags('--out-kind web --to 80')).out).toEqual({ kind: 'web', port: 80 });
    expect(load({ out: to }, flags('--out-kind file --to 80')).out).toEqual({ kind: 'file', path: '80' });
    expect(() => load({ out: to, to: field.int() }, flags('--to 1'))).toThrow(SchemaError);
  });

  test('a switch or a list that cases share works as it does elsewhere', () => {
    const shared = () => ({ tls: field.boolean(), zone: field.list(field.string()) });
    const x = variant('kind', { a: shared(), b: shared() }, { default: 'b' });
    expect(load({ x }, flags('--no-x-tls --x-zone p --x-zone q')).x).toEqual({
      kind: 'b',
      tls: false,
      zone: ['p', 'q'],
    });
  });

  test('in lists and records', () => {
    const line = '--all.0.driver s3 --all.0.bucket b --all.0.tls verify --named.a.b.dir /x --named.a.b.tls=no';
    expect(load({ all: field.list(store()), named: field.record(store({ default: 'local' })) }, flags(line))).toEqual({
      all: [{ driver: 's3', bucket: 'b', tls: 'verify' }],
      named: { 'a.b': { driver: 'local', dir: '/x', tls: false } },
    });
  });
});

test('a flag turns a group on and off', () => {
  const schema = { mail: group({ enabled: field.boolean(), host: field.string() }, { enabledBy: 'enabled' }) };
  expect(load(schema, flags('--mail-enabled --mail-host h')).mail).toEqual({ enabled: true, host: 'h' });
  expect(load(schema, flags('--no-mail-enabled'), object({ mail: { enabled: true } })).mail).toBeUndefined();
});

describe('null', () => {
  const nullable = true;
  const schema = {
    acl: field.string({ nullable }),
    on: field.boolean({ nullable }),
    ports: field.list(field.port({ nullable }), { nullable }),
    tls: group({ cert: field.string() }, { nullable }),
    peers: field.list(group({ host: field.string() }, { nullable })),
  };
  const file = { acl: 'a', on: true, ports: [1], tls: { cert: 'c' }, peers: [{ host: 'h' }] };

  test.each([
    ['--acl null', { acl: null }],
    ['--on=null', { on: null }],
    ['--ports=null', { ports: null }],
    ['--ports 1 --ports null', { ports: [1, null] }],
    ['--ports.0=null', { ports: [null] }],
    ['--tls=null', { tls: null }],
    ['--peers.0=null', { peers: [null] }],
  ])('%s wins over a file', (line, changed) => {
    expect(load(schema, flags(line), object(file))).toEqual({ ...file, ...changed });
  });

  test.each([
    ['--on null', /write --on=null/],
    ['--tls=off', /write --tls=null/],
    ['--tls-cert c --tls null', /--tls-cert cannot be given with --tls/],
  ])('%s is refused', (line, message) => {
    expect(issuesOf(schema, flags(line), object(file))).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});

test('numbers and durations are read as from any other source', () => {
  const schema = {
    wait: field.duration({ unit: 's' }),
    ttl: field.duration(),
    size: field.int(),
    price: field.number({ thousands: true }),
  };
  const argv = ['--wait', '30', '--ttl', '5 minutes', '--size=1.048576e+06', '--price', '1,000.5'];
  expect(load(schema, args({ argv }))).toEqual({ wait: 30_000, ttl: 300_000, size: 1_048_576, price: 1000.5 });
});

function help(schema, ...providers) {
  let text = '';
  const manager = managerOf(args({ argv: ['--help'], onHelp: (given) => (text = given) }), ...providers);
  expect(() => manager.load(schema)).toThrow(HelpRequested);
  return text.replace(/^Usage.*\n\n/, '');
}

test('help says when a flag applies, and calls no computed field required', () => {
  const schema = group(
    {
      url: field.string({ public: true }),
      wait: field.duration({ unit: 's', default: '5s' }),
      acl: field.enum(['a', 'b'], { nullable: true, default: null }),
      store: store({ default: 'local' }),
      mail: group({ host: field.string(), port: field.port({ default: 25 }) }, { enabledBy: 'host' }),
      tls: group({ on: field.boolean({ default: false }), cert: field.string() }, { enabledBy: 'on', nullable: true }),
      jobs: field.list(variant('kind', { a: { n: field.int() }, b: { n: field.int() }, c: {} }), { optional }),
    },
    { defaults: { url: () => 'x', wait: () => undefined } },
  );
  expect(help(schema, env({ values: {}, nesting: '__' }))).toMatchInlineSnapshot(`
    "Options:
      --url <string>                 (env: URL; default: from other settings; public)
      --wait <duration>              (env: WAIT; default: from other settings, else 5s; a bare number is in s)
      --acl <a|b|null>               (env: ACL; default: null)
      --jobs <list>                  (env: JOBS)
      --jobs.<n>.kind <a|b|c>        (env: JOBS__<N>__KIND; required)
      --jobs.<n>.n <int>             (env: JOBS__<N>__N; required when jobs.<n>.kind is a or b)
      -h, --help                     Show this help

    store:
      --store-driver <local|s3>      (env: STORE__DRIVER; default: local)
      --store-dir <string>           (env: STORE__DIR; default: /data; only when store.driver is local)
      --store-tls <boolean>          (env: STORE__TLS; only when store.driver is local)
      --store-tls <on|verify>        (env: STORE__TLS; only when store.driver is s3)
      --store-zone <string>          (env: STORE__ZONE; only when store.driver is local)
      --store-zone <list of string>  (env: STORE__ZONE; only when store.driver is s3)
      --store-bucket <string>        (env: STORE__BUCKET; required when store.driver is s3)

    mail:
      --mail-host <string>           (env: MAIL__HOST)
      --mail-port <port>             (env: MAIL__PORT; default: 25; only when mail.host is set)

    tls:
      --tls=null                     Set the whole group to null
                                     (env: TLS)
      --tls-on[=boolean]             (env: TLS__ON; default: false)
      --tls-cert <string>            (env: TLS__CERT; required when tls.on is true)
    "
  `);
});

test('help shows a flag once, though providers and a field share it', () => {
  const ownFlags = ['--profile', '--stage'].map((flag) => ({ flag, description: 'Chooses the files' }));
  const file = { name: 'file', ownFlags, read: () => [] };
  expect(help({ stage: field.string() }, file, { ...file }).match(/--\w+/g)).toEqual([
    '--stage',
    '--profile',
    '--help',
  ]);
  const stage = args({ argv: ['--stage', 'prod'] });
  expect([stage.flag('--stage'), load({ stage: field.string() }, stage, file).stage]).toEqual(['prod', 'prod']);
});
