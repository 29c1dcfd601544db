import { field, group, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { envDist } from '@cfgstack/env-dist';
import fc from 'fast-check';
import { load, managerOf, SEEDED, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';
import { store } from '../../docs/test/schemas.js';

const generate = (schema, ...providers) => managerOf(...providers).generateDocumentation(schema, envDist());

/** Loads a copy of the file in which these variables are filled in, and checks that it draws no warning. */
function loadCopy(schema, values = {}, options = {}) {
  let text = generate(schema, dotenv({ text: '' }, options));
  for (const [name, value] of Object.entries(values)) {
    expect(text).toMatch(new RegExp(`^${name}=`, 'm'));
    text = text.replace(new RegExp(`^${name}=.*`, 'm'), `${name}=${value}`);
  }
  expect(warningsOf(schema, dotenv({ text }, options)), text).toEqual([]);
  return load(schema, dotenv({ text }, options));
}

const schema = group(
  {
    port: field.port({ default: 80, public: true }),
    url: field.string({ description: 'The address.', default: 'http://fallback', example: 'https://shop.test' }),
    ttl: field.duration({ unit: 's', default: 2000 }),
    acl: field.string({ nullable: true, default: null }),
    store: store({ default: 'local' }),
    mail: group({ host: field.string({ example: 'smtp.test' }), user: field.string() }, { enabledBy: 'host' }),
    tls: group({ on: field.boolean({ default: false, example: true }), cert: field.string() }, { enabledBy: 'on' }),
    backups: field.list(store(), { optional: true }),
  },
  { defaults: { url: ({ port }) => `http://localhost:${port}` } },
);

test('the layout', () =>
  expect(generate(schema)).toMatchInlineSnapshot(`
    "# Auto-generated config

    # Public, so browsers may see it
    PORT=80

    # Description:
    #  The address.
    #
    # Default: worked out from other settings, else \`http://fallback\`
    # Example: \`https://shop.test\`
    URL=

    # Unit of a bare number: s
    TTL=2000ms

    # May be null
    ACL=null

    # Allowed to be empty
    BACKUPS=

    # BACKUPS_<N>_DRIVER=
    # Only when BACKUPS_<N>_DRIVER is local
    # BACKUPS_<N>_DIR=
    # Only when BACKUPS_<N>_DRIVER is local, or when BACKUPS_<N>_DRIVER is s3
    # BACKUPS_<N>_WAIT=
    # Only when BACKUPS_<N>_DRIVER is local or s3
    # BACKUPS_<N>_TRIES=
    # Only when BACKUPS_<N>_DRIVER is s3
    # BACKUPS_<N>_BUCKET=

    # One of: local, s3, none
    STORE_DRIVER=local

    # Only when STORE_DRIVER is local
    STORE_DIR=/data

    # Only when STORE_DRIVER is local
    # Default: \`1\`
    #
    # Only when STORE_DRIVER is s3
    # Unit of a bare number: s
    # Default: \`2000ms\`
    STORE_WAIT=

    # Only when STORE_DRIVER is local or s3
    STORE_TRIES=3

    # Required when STORE_DRIVER is s3
    STORE_BUCKET=

    # Allowed to be empty
    # Example: \`smtp.test\`
    MAIL_HOST=

    # Required when MAIL_HOST is set
    MAIL_USER=

    # Example: \`true\`
    TLS_ON=false

    # Required when TLS_ON is true
    TLS_CERT=
    "
  `));

test('a copy loads as no file does, and leaves a computed default to follow its field', () => {
  expect(loadCopy(schema)).toEqual(load(schema));
  expect(loadCopy(schema, { PORT: 81 }).url).toBe('http://localhost:81');
});

test("a copy loads in each case once that case's required values are filled in", () => {
  const config = loadCopy(schema, { STORE_DRIVER: 's3', STORE_BUCKET: 'b', MAIL_HOST: 'h', MAIL_USER: 'u' });
  expect(config.store).toEqual({ driver: 's3', bucket: 'b', wait: 2000, tries: 3 });
  expect(config.mail).toEqual({ host: 'h', user: 'u' });
  expect(loadCopy({ store: store() }, { STORE_DRIVER: 'none' })).toEqual({ store: { driver: 'none' } });
});

test('names are spelt with the nesting of the provider', () => {
  const options = { prefix: 'APP__', nesting: '__' };
  const text = generate(schema, dotenv({ text: '' }, options));
  expect(text).toContain('# Required when APP__STORE__DRIVER is s3\nAPP__STORE__BUCKET=\n');
  expect(text).toContain('# APP__BACKUPS__<N>__DIR=');
  expect(loadCopy(schema, { APP__STORE__DIR: '/x' }, options).store.dir).toBe('/x');
});

test('the members of a record whose keys a list chooses are described, as comments', () => {
  const item = { driver: field.enum(['ldap', 'oidc']), port: field.port({ default: 389, description: 'Its port.' }) };
  const chosen = {
    names: field.list(field.string(), { optional: true }),
    auth: field.record(item, { keysFrom: 'names' }),
  };
  expect(generate(chosen)).toContain(
    '# Required\n# One of: ldap, oidc\n# AUTH_<KEY>_DRIVER=\n\n# Description:\n#  Its port.\n# AUTH_<KEY>_PORT=389\n',
  );
  expect(loadCopy(chosen)).toEqual({ auth: {} });
});

test('a nullable group has a line that turns it off', () => {
  const nullable = { tls: group({ cert: field.string() }, { nullable: true }) };
  const text = generate(nullable);
  expect(text).toContain('\n# TLS=null\n');
  expect(load(nullable, dotenv({ text: text.replace('# TLS=', 'TLS=') }))).toEqual({ tls: null });
});

test('a variable stands once, whatever the cases make of its name', () => {
  const x = variant('kind', {
    a: { to: field.string({ default: 'p' }), one: field.int({ env: 'N', default: 1 }) },
    b: { to: { host: field.string({ default: 'h' }) }, two: field.int({ env: 'N', default: 2 }) },
  });
  expect(generate({ x }).match(/^\w+/gm).sort()).toEqual(['N', 'X_KIND', 'X_TO', 'X_TO_HOST']);
  expect(loadCopy({ x }, { X_KIND: 'a' }).x).toEqual({ kind: 'a', to: 'p', one: 1 });
  expect(loadCopy({ x }, { X_KIND: 'b' }).x).toEqual({ kind: 'b', to: { host: 'h' }, two: 2 });
});

test.each([
  ['null', field.int({ nullable: true, default: null })],
  ['the word null', field.string({ nullable: true, default: 'null' })],
  ['the word as an item', field.list(field.string({ nullable: true }), { default: ['null'] })],
  ['a null item', field.list(field.int({ nullable: true }), { default: [1, null] })],
  ['a duration with a unit', field.list(field.duration({ unit: 's' }), { default: [500] })],
  ['a number in thousands', field.number({ thousands: true, default: '1,000.5' })],
  [
    'a list of variants',
    field.list(store(), {
      default: [
        { driver: 'local', wait: 5 },
        { driver: 's3', bucket: 'b', wait: 5 },
      ],
    }),
  ],
  ['a hidden one under allowEmpty', field.string({ secret: true, allowEmpty: true, default: 'x' })],
  ['an optional group under allowEmpty', group({ a: field.string({ allowEmpty: true }) }, { optional: true })],
  ['an optional variant', store({ optional: true, default: 'local' })],
  ['a relative file URL', field.url({ default: 'file:./dev.db' })],
  ['a long number', field.number({ default: 1e20 })],
  ['placeholders as items', field.list(field.string(), { default: ['a', 'undefined'] })],
  ['an item of two lines', field.list(field.string(), { default: 'a\nb' })],
  ...['null', 'undefined', '<no value>', '${A}', '$A', '$(A)', '"a"', 'xA=1', 'a\\"b', 'C:\\new', 'a\tb', 'a\n'].map(
    (text) => [text, field.string({ default: text })],
  ),
])('a default comes through a copy in silence: %s', (_, x) => {
  const both = { a: field.int({ default: 1 }), x };
  for (const expand of [false, true, { bare: true }])
    expect(loadCopy(both, {}, { expand })).toEqual(load(both, vars({})));
});

test('any default comes through a copy in silence, whatever the options of dotenv', () => {
  const pieces = [...'a #"\'`\\nt$\n\r\t=,;\u200b', '${A}', '$A', '1A=', 'C:\\', 'null', '$(A)', 'MY_VAR=', '{', '.'];
  const text = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  const options = fc.record({ expand: fc.constantFrom(false, true, { bare: true }), escapes: fc.boolean() });
  fc.assert(
    fc.property(text, options, (x, chosen) => {
      expect(loadCopy({ x: field.string({ default: x }), a: field.int({ default: 1 }) }, {}, chosen)).toEqual({
        x,
        a: 1,
      });
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
