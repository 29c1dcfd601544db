import { args } from '@cfgstack/args';
import { field, group, object } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { yaml } from '@cfgstack/yaml';
import { managerOf, refused, scratch, vars } from 'test-support';
import { expect, test } from 'vitest';

const summary = ({ fields }) =>
  fields.map(({ path, value, provider, key }) => [path, value, provider, key].join(' ').trim());

test('a field has its winner, and its losers in priority order', () => {
  const file = scratch().write('c.yaml', '\nport: 0x3');
  const report = managerOf(vars({ PORT: '1' }), vars({ PORT: '' }), yaml(file)).explain({
    port: field.port({ default: 4 }),
  });
  expect(report).toEqual({
    ok: true,
    issues: [],
    warnings: [],
    fields: [
      {
        path: 'port',
        value: '1',
        provider: 'env',
        key: 'PORT',
        shadowed: [
          { path: 'port', value: '0x3', provider: 'yaml', key: 'port', file, line: 2, shadowed: [] },
          { path: 'port', value: '4', provider: 'default', shadowed: [] },
        ],
      },
    ],
  });
});

test('bad, missing and absent values have rows too', () => {
  const schema = {
    a: field.int(),
    b: field.int(),
    c: field.int({ optional: true }),
    d: group({ e: field.int({ default: 1 }) }, { optional: true }),
  };
  const report = managerOf(vars({ A: 'x' })).explain(schema);
  expect(report.ok).toBe(false);
  expect(summary(report)).toEqual(['a x env A', 'b', 'c', 'd']);
});

test('a list is followed by its items, each with its own address', () => {
  const schema = { s: field.list({ host: field.string(), port: field.port({ default: 80 }) }) };
  expect(summary(managerOf(vars({ S_0_PORT: '1' }), object({ s: [{ host: 'a' }] })).explain(schema))).toEqual([
    's [{"host":"a"}] object s',
    's.0.host a object s.0.host',
    's.0.port 1 env S_0_PORT',
  ]);
});

test('an operator reads every problem, its place and its fix', () => {
  const { dir, write } = scratch();
  const schema = {
    port: field.port(),
    logLevel: field.enum(['debug', 'info']),
    token: field.string({ secret: true, minLength: 32 }),
    password: field.string(),
    db: { timeout: field.duration(), url: field.url(), poolSize: field.int({ default: 1, deprecatedEnv: 'POOL' }) },
    servers: field.list({ host: field.string(), port: field.port() }),
  };
  const manager = managerOf(
    args({ argv: ['--prot=80'] }),
    vars({ PORT: 'tcp://10.0.0.7:80', TOKEN: 'short-one', POOL: '2' }),
    dotenv(write('.env', '# local\nPASSWORD=red#fox\nDB_ULR=postgres://db\n')),
    yaml(write('config.yaml', 'log_level: verbose\ndb:\n  timeout: 30\n  pool_szie: 3\nservers:\n  - port: 99999\n')),
  );
  expect(refused(() => manager.strict().load(schema)).message.replaceAll(`${dir}/`, '')).toMatchInlineSnapshot(`
    "Invalid configuration (11 problems)
                      --prot is not a known flag; did you mean --port?
                      at args (--prot)
      port            "tcp://10.0.0.7:80" is not an integer; use digits
                      it was set by Kubernetes for a service of that name; give the pod enableServiceLinks: false, or set the variable
                      at env (PORT)
      logLevel        "verbose" must be one of debug, info
                      at config.yaml:1 (log_level)
      token           "[redacted]" must have a length of at least 32
                      at env (TOKEN)
      password        has a # that would start a comment and cut it short; put the value in quotes ('a#b'), or a space before a comment
                      at .env:2 (PASSWORD)
      db.pool_szie    is unknown; did you mean poolSize?
                      at config.yaml:4 (db.pool_szie)
      db.timeout      "30" has no unit; write 30s or 30ms
                      at config.yaml:3 (db.timeout)
      db.url          is missing; set --db-url, DB_URL or db.url in config.yaml
                      did you mean DB_URL? .env:3 sets DB_ULR
      db.poolSize     is deprecated; use DB_POOL_SIZE
                      at env (POOL)
      servers.0.host  is missing; set --servers.0.host, SERVERS_0_HOST or servers.0.host in config.yaml
      servers.0.port  "99999" must be at most 65535
                      at config.yaml:6 (servers.0.port)"
  `);
});
