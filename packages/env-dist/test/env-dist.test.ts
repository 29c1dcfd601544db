import { createManager, field, group } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { envDist } from '@cfgstack/env-dist';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { load, managerOf, SEEDED, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const generate = (schema, manager = managerOf()) => manager.generateDocumentation(schema, envDist());
const readBack = (schema, options) =>
  createManager()
    .addValueProviders(dotenv({ text: generate(schema) }, options))
    .load(schema);

test('the layout', () => {
  const schema = {
    name: field.string({ default: 'a', example: 'b' }),
    mail: group(
      {
        host: field.string({ description: 'Where to send.\n\nNo default.' }),
        port: field.port({ default: 587, example: 2525, description: 'Port.' }),
        auth: field.enum(['plain', 'login'], { optional: true }),
        password: field.string({ secret: true, default: 'hunter2', example: 'change-me' }),
        url: field.url({ default: 'smtp://app:hunter2@mail' }),
        relays: field.list({ host: field.string() }, { optional: true }),
      },
      { title: 'Mail' },
    ),
  };
  expect(generate(schema)).toMatchInlineSnapshot(`
    "# Auto-generated config

    # Default: \`a\`
    NAME=b

    #############################
    # Mail
    #############################

    # Required
    # Description:
    #  Where to send.
    #
    #  No default.
    MAIL_HOST=

    # Description:
    #  Port.
    #
    # Default: \`587\`
    MAIL_PORT=2525

    # Allowed to be empty
    # One of: plain, login
    MAIL_AUTH=

    MAIL_PASSWORD=change-me

    # Default: \`smtp://app:[redacted]@mail\`
    MAIL_URL=

    # Allowed to be empty
    MAIL_RELAYS=

    # MAIL_RELAYS_<N>_HOST=
    "
  `);
});

test("names are the first flat provider's, with the key tag", () => {
  const schema = {
    a: field.int({ tags: { old: 'OLD' } }),
    port: field.port({ unprefixed: true }),
    b: field.int({ env: ['X', 'Y'] }),
  };
  const manager = managerOf(yaml('absent.yaml'), vars({}, 'APP_'), dotenv()).useCustomKeyTag('old');
  expect(generate(schema, manager).match(/^\w+/gm)).toEqual(['APP_OLD', 'PORT', 'APP_X']);
});

test('typed defaults read back', () => {
  const schema = {
    wait: field.duration({ default: 1500 }),
    id: field.bigint({ default: 2n ** 63n }),
    url: field.url({ default: new URL('https://a.test/#top') }),
    off: field.boolean({ default: false }),
    words: field.list(field.string(), { default: ['a', 'b'] }),
    awkward: field.list(field.string(), { default: ['a,b', ' c'] }),
    quoted: field.list(field.string(), { default: ['"a"', 'b'] }),
    quotedKey: field.record(field.string(), { default: { '"a"': 'b' } }),
    none: field.list(field.int(), { default: [] }),
    waits: field.map(field.duration(), { default: new Map([['a', 5]]), separator: ';' }),
    servers: field.list(
      { host: field.string({ key: 'address' }), wait: field.duration() },
      { default: [{ host: "it's", wait: 1 }] },
    ),
    data: field.json({ default: { a: [1, '#'] } }),
  };
  expect(generate(schema)).toContain('\nWORDS=a,b\n');
  expect(readBack(schema)).toEqual(load(schema));
});

test('any default reads back, with or without expand, or is left for the default to fill', () => {
  const text = fc
    .array(fc.constantFrom(...'a #"\'`\\n$\n\r\t\u2028', '${A}', 'C:\\'), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, fc.boolean(), (a, b, expand) => {
      const schema = { a: field.string({ default: a }), b: field.string({ default: b }) };
      const provider = dotenv({ text: generate(schema) }, { expand });
      expect(load(schema, provider)).toEqual({ a, b });
      if (!/['`\r\\]/.test(a + b)) expect(readBack(schema, { expand })).toEqual({ a, b });
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('titles, descriptions and choices stay comments', () => {
  const text = 'x\nP_EVIL=1\rP_EVIL=2\u2028P_EVIL=3';
  const schema = {
    g: group({ a: field.enum([text, 'b'], { description: text, default: text, example: 'b' }) }, { title: text }),
  };
  const generated = generate(schema, managerOf(vars({}, 'P')));
  expect(generated.split(/[\n\r\u2028]/).filter((line) => /^[^#]/.test(line))).toEqual(['P_G_A=b']);
  expect(warningsOf(schema, dotenv({ text: generated }, { prefix: 'P' }))).toEqual([]);
});

test('a copy of the file leaves an optional group off', () => {
  const schema = {
    tls: group({ cert: field.string(), inner: { port: field.port({ default: 443 }) } }, { optional: true }),
  };
  expect(generate(schema)).toContain('\n# TLS_INNER_PORT=443\n');
  expect(readBack(schema)).toEqual({ tls: undefined });
});
