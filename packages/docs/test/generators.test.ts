import { field, group } from '@cfgstack/core';
import { docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { describe, expect, test } from 'vitest';
import { generate, rich } from './schemas.js';

describe.each(Object.entries({ markdown, html, text, jsonSchema, docJson }))('%s', (_, generator) => {
  test('takes a title', () => {
    expect(generate(rich, generator())).toContain('Configuration');
    const titled = generate(rich, generator({ title: 'Shop settings' }));
    expect(titled).toContain('Shop settings');
    expect(titled).not.toContain('Configuration');
  });

  test('shows no secret default: not of a field, an item, a secret group or a URL', () => {
    const vault = group(
      { pins: field.list(field.string({ default: 'hunter2' }), { default: 'hunter2' }) },
      { secret: true },
    );
    const output = generate({ ...rich, vault }, generator());
    expect(output).toContain('pins');
    expect(output).not.toContain('hunter2');
  });
});

test.each(Object.entries({ markdown, html, text, docJson }))(
  '%s has the names that the manager reads',
  (_, generator) => {
    const output = generate(rich, generator());
    for (const name of ['APP_DB_TIMEOUT', 'APP_PG_URL', '--db-timeout', 'APP_SERVERS_']) expect(output).toContain(name);
  },
);

describe('text', () => {
  test('lays out each setting', () => {
    expect(generate(rich, text())).toMatchInlineSnapshot(`
      "Configuration
      =============

      name (string, required)
          Shown in logs.
          Keep it short.
          Set with: --name, APP_NAME
          Minimum length: 2
          Pattern: /^[a-z|]+$/

      token (string, default hidden, secret)
          Set with: --token, APP_TOKEN

      servers (list of group, default hidden)
          Set with: --servers, APP_SERVERS

      servers.<n>.host (string, required)
          Set with: --servers.<n>.host, APP_SERVERS_<N>_HOST

      servers.<n>.port (port)
          Set with: --servers.<n>.port, APP_SERVERS_<N>_PORT
          Default: 80

      servers.<n>.key (string, optional, secret)
          Set with: --servers.<n>.key, APP_SERVERS_<N>_KEY

      modes (list of enum, optional)
          Set with: --modes, APP_MODES
          Each item, one of: fast, safe
          Example: ["fast"]

      Database
      --------

      Where orders are kept.

      db.url (url)
          Set with: --db-url, APP_DB_URL, APP_PG_URL
          Default: postgres://app:[redacted]@db/app
          Scheme: postgres

      db.timeout (duration)
          Set with: --db-timeout, APP_DB_TIMEOUT
          Default: 90s
          Minimum: 1s
          A change needs a restart

      db.tls
      ------

      This group is optional. Its required settings are needed only once any of its
      settings is set.

      db.tls.ca (string, required)
          Set with: --db-tls-ca, APP_DB_TLS_CA
          Deprecated name, less any prefix: CA
      "
    `);
  });

  test('wraps prose at 80 columns and loses no word', () => {
    const description = `${'many short words '.repeat(20)}${'x'.repeat(100)} end`;
    const lines = generate({ a: field.int({ description }) }, text()).split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([`    ${'x'.repeat(100)}`]);
    expect(lines.map((line) => line.trim()).join(' ')).toContain(description);
  });

  test('spells out what a terminal would obey', () => {
    const output = generate(
      { a: field.string({ description: '\x1b[2J', default: 'a\x9bb' }) },
      text({ title: '\x07' }),
    );
    expect(output).not.toMatch(/[^\P{Cc}\n]/u);
    expect(output).toContain('\\u001b[2J');
  });

  test.each([
    [field.string({ default: '', allowEmpty: true }), '""'],
    [field.string({ default: ' a' }), '" a"'],
    [field.string({ default: 'a\nb' }), '"a\\nb"'],
    [field.boolean({ default: false }), 'false'],
    [field.int({ default: 0 }), '0'],
    [field.duration({ default: 1500 }), '1500ms'],
    [field.list(field.int(), { default: [] }), '[]'],
  ])('shows a default that is easy to lose: %#', (a, shown) => {
    expect(generate({ a }, text())).toContain(`    Default: ${shown}\n`);
  });
});

describe('docJson', () => {
  test('has a fixed shape, whatever order the options were written in', () => {
    const port = field.port({
      max: 99,
      deprecatedEnv: 'P',
      key: 'listen',
      default: 80,
      unprefixed: true,
      tags: { a: 1 },
    });
    const expected = {
      version: 1,
      title: 'Configuration',
      groups: [
        { path: '', keys: [], fields: [] },
        {
          path: 'web',
          keys: ['web'],
          title: 'Web',
          fields: [
            {
              ...{ path: 'web.port', keys: ['web', 'listen'], type: 'port', env: ['W_LISTEN'], flag: '--web-listen' },
              ...{ required: false, default: 80, max: 99, tags: { a: 1 }, deprecatedEnv: ['P'] },
            },
          ],
        },
      ],
    };
    const output = generate({ web: group({ port }, { prefix: 'W', title: 'Web' }) }, docJson());
    expect(output).toBe(`${JSON.stringify(expected, null, 2)}\n`);
  });

  test.each(Object.entries({ markdown, html, text, jsonSchema, docJson }))(
    'holds all that %s needs',
    (_, generator) => {
      expect(generator().generate(JSON.parse(generate(rich, docJson())))).toBe(generate(rich, generator()));
    },
  );
});
