import { field, group } from '@cfgstack/core';
import { jsonSchema } from '@cfgstack/docs';
import { orWords } from '@cfgstack/fields';
import Ajv from 'ajv';
import { afterAll, expect, test } from 'vitest';
import { startLanguageServer } from './language-server.js';
import { RELEASED, sampleFiles } from './samples.js';
import { generate, store } from './schemas.js';

const server = await startLanguageServer();
afterAll(server.stop);

const open = (schema, yaml) => server.open(generate(schema, jsonSchema()), yaml);

test('each wrong value gets one message, in our words', async () => {
  const cases = [
    [field.duration(), '30', 'a duration with a unit, such as 30s or 500ms'],
    [field.duration({ unit: 's' }), 'soon', 'a duration such as 30s, or a number in s'],
    [field.url(), 'example.com', 'a URL with a scheme, such as https://example.com'],
    [field.url({ protocols: ['http', 'https'] }), 'ftp://a', 'a URL with a scheme of http or https'],
    [field.port(), '70000', 'a port from 0 to 65535'],
    [field.int({ min: 1 }), 'many', 'an integer of at least 1'],
    [field.bigint({ bits: 64 }), '1.5', 'an integer'],
    [field.number({ max: 1 }), '2', 'a number of at most 1'],
    [field.boolean(), 'maybe', 'true or false'],
    [field.enum(['info', 'warn']), 'loud', 'one of info, warn'],
    [field.string({ minLength: 2, pattern: /^(?!a)/ }), 'ab', 'text of at least 2 characters that matches /^(?!a)/'],
    [field.string({ maxLength: 1 }), '[a]', 'text of at most 1 character'],
    [field.custom('colour', { parse: String }), '{ r: 1 }', 'a single value of the type colour'],
    [orWords(field.int(), { unlimited: Infinity }), 'all', 'an integer, or unlimited'],
    [field.list(field.int(), { minLength: 1 }), 'a, b', 'a list of at least 1 item, where each item is an integer'],
    [field.list(field.port()), '[80, http]', 'a port from 0 to 65535'],
    [field.list(field.port()), '{ first: 80 }', 'an item of a list, or under an index such as 0'],
    [field.record(field.int()), 'a', 'a map, or pairs as in a:1,b:2'],
    [field.record({ on: field.boolean() }), '{ a: { on: 2 } }', 'true or false'],
  ];
  const { messages } = await open(
    Object.fromEntries(cases.map(([declared], line) => [`f${line}`, declared])),
    cases.map(([, value], line) => `f${line}: ${value}\n`).join(''),
  );
  expect(messages).toEqual(cases.map(([, , expected], line) => `${line}: Value must be "${expected}".`));
});

const schema = {
  db: group(
    {
      idleTimeout: field.duration({ default: 90_000, description: 'When a *spare* connection is closed.' }),
      password: field.string({ secret: true, default: 'hunter2' }),
      level: field.enum(['info', 'warn'], { default: 'info' }),
      tls: field.boolean({ default: false }),
    },
    { title: 'Database', description: 'Where orders are kept.' },
  ),
  servers: field.list({ port: field.port({ default: 80 }) }, { default: [] }),
  store: store(),
};

test('other spellings, dotted keys and the cases of a variant get the messages too', async () => {
  const { messages } = await open(schema, 'db:\n  idle_timeout: 30\n  tsl: true\ndb.tls: 2\nstore:\n  wait: soon\n');
  expect(messages).toEqual([
    '1: Value must be "a duration with a unit, such as 30s or 500ms".',
    '2: Property tsl is not allowed.',
    '3: Value must be "true or false".',
    '5: Value must be "an integer" | "a duration such as 30s, or a number in s".',
  ]);
});

test("a hover has the description, the default and the variable, but no secret's default", async () => {
  const yaml = 'db:\n  idle_timeout: 1m\n  password: a\n  tls: true\nservers:\n  - port: x\nstore:\n  wait: 1s\n';
  const { hover } = await open(schema, yaml);
  const hovers = await Promise.all([0, 1, 2, 3, 4, 5, 7].map((line) => hover(line, line % 4 ? 4 : 1)));
  expect(hovers).toMatchInlineSnapshot(`
    [
      "#### Database

    Where orders are kept.",
      "#### Database

    When a \\*spare\\* connection is closed.

    Default: 90s

    Variable: APP\\_DB\\_IDLE\\_TIMEOUT",
      "#### Database

    Variable: APP\\_DB\\_PASSWORD",
      "#### Database

    Default: false

    Variable: APP\\_DB\\_TLS",
      "#### Configuration

    Default: \\[\\]

    Variable: APP\\_SERVERS",
      "#### Configuration

    Default: 80

    Variable: APP\\_SERVERS\\_\\{N\\}\\_PORT",
      "#### Configuration

    Only when store.driver is s3. A bare number is in s.

    Default: 2s

    Variable: APP\\_STORE\\_WAIT",
    ]
  `);
});

test('keys and choices are offered, and no message is', async () => {
  const { offers } = await open(schema, 'db:\n  level: \n  tls: \n  idleTimeout: 3\n  pa\n');
  expect(await offers(1, 9)).toEqual(['info', 'warn']);
  expect((await offers(2, 7)).sort()).toEqual(['false', 'true']);
  expect(await offers(3, 16)).toEqual(['90s']);
  expect(await offers(4, 4)).toContain('password');
});

test('the server judges seeded files as Ajv does', async () => {
  const generated = generate({ files: field.list(RELEASED) }, jsonSchema());
  const validate = new Ajv({ strict: true }).compile(JSON.parse(generated));
  const files = sampleFiles(500);
  const { messages } = await server.open(
    generated,
    `files:${files.map((file) => `\n- ${JSON.stringify(file)}`).join('')}`,
  );
  const refused = new Set(messages.map((message) => Number.parseInt(message, 10) - 1));
  expect(refused.size).toBeGreaterThan(100);
  expect(files.filter((file, index) => validate({ files: [file] }) === refused.has(index))).toEqual([]);
  expect(messages.filter((message) => /pattern|maximum|minimum/.test(message))).toEqual([]);
});
