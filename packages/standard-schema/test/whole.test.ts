import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { args } from '@cfgstack/args';
import { createManager, field, object } from '@cfgstack/core';
import { docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { envDist } from '@cfgstack/env-dist';
import { json } from '@cfgstack/json';
import { secretsDir } from '@cfgstack/secrets';
import { fromSchema } from '@cfgstack/standard-schema';
import { toml } from '@cfgstack/toml';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import Ajv from 'ajv';
import { issuesOf, load, managerOf, PATIENCE, printed, scratch, vars } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CONFIG, SERVICE, VARIABLES, YAML } from './libraries.js';

const FLAGS = Object.entries(VARIABLES).map(([name, value]) => `--${name.toLowerCase().replaceAll('_', '.')}=${value}`);
const DOTENV = Object.entries(VARIABLES)
  .map((pair) => pair.join('='))
  .join('\n');
const DATA = { ...CONFIG, words: 'x y' };

describe.each(SERVICE)('%s', (_, described) => {
  const schema = fromSchema(described);

  test.each([
    ['variables', () => [vars(VARIABLES)]],
    [
      'nested variables',
      () => [
        env({
          nesting: '__',
          values: Object.fromEntries(
            Object.entries(VARIABLES).map(([name, value]) => [name.replaceAll('_', '__'), value]),
          ),
        }),
      ],
    ],
    ['flags', () => [args({ argv: FLAGS })]],
    ['.env', () => [dotenv({ text: DOTENV })]],
    ['YAML', () => [yaml({ text: YAML })]],
    ['JSON', () => [json({ text: JSON.stringify(DATA) })]],
    ['an object', () => [object(DATA)]],
    [
      'layers',
      () => {
        const { dir, write } = scratch();
        write('db_password', 'hunter2-sesame\n');
        const lower = yaml({ text: YAML.replace('hunter2', 'another').replace('size: 5', 'size: 1') });
        return [secretsDir(dir), toml({ text: 'pools.main.size = 5' }), lower];
      },
    ],
  ])('loads from %s, with no warning', (_, providers) => {
    expect(
      managerOf(...providers())
        .strict({ advisories: true })
        .load(schema),
    ).toStrictEqual(CONFIG);
  });

  test("gives a frozen result, and the library's defaults without useDefaults", () => {
    const config = createManager().addValueProviders(vars(VARIABLES)).load(schema);
    expect(config).toStrictEqual(CONFIG);
    expect([config, config.db, config.servers[0], config.words].every(Object.isFrozen)).toBe(true);
  });

  test('loads as a group, and inside a list and a record', () => {
    const outer = { one: schema, list: field.list(schema), record: field.record(schema) };
    const config = load(outer, object({ one: DATA, list: [DATA], record: { a: DATA } }));
    expect(config).toStrictEqual({ one: CONFIG, list: [CONFIG], record: { a: CONFIG } });
  });

  test("the library's issues have their addresses, and quote no secret", () => {
    const file = scratch().write('c.yaml', YAML.replace('files', 'my_files').replace('-sesame', ''));
    const issues = issuesOf(schema, vars({ DB_MAX_CONNS: '0' }), yaml(file)).toSorted((a, b) =>
      a.path.localeCompare(b.path),
    );
    expect(issues).toMatchObject([
      { code: 'invalid', path: 'db.maxConns', provider: 'env', key: 'DB_MAX_CONNS' },
      { code: 'invalid', path: 'db.password', file, line: 3 },
      {
        code: 'invalid',
        path: 'storage.bucket',
        file,
        line: 13,
        message: expect.stringContaining('has an underscore'),
      },
    ]);
    expect(printed(issues)).not.toContain('hunter');
  });

  test('text that does not parse, and what is missing, are worded as for any field', () => {
    const { DB_HOST: _host, STORAGE_BUCKET: _bucket, ...rest } = VARIABLES;
    const issues = issuesOf(schema, vars({ ...rest, SERVERS_1_TLS: 'maybe' }));
    expect(issues.toSorted((a, b) => a.path.localeCompare(b.path))).toMatchObject([
      { code: 'missing', path: 'db.host', message: expect.stringContaining('DB_HOST') },
      { code: 'invalid', path: 'servers.1.tls', key: 'SERVERS_1_TLS' },
      { code: 'missing', path: 'storage.bucket', message: expect.stringContaining('STORAGE_BUCKET') },
    ]);
  });

  test('explain has each leaf, its default and no secret', () => {
    const { fields } = managerOf(yaml({ text: YAML })).explain(schema);
    const row = (path) => fields.find((each) => each.path === path);
    expect(row('db.host')).toMatchObject({ value: '007', provider: 'yaml', line: 2 });
    expect(row('db.maxConns')).toMatchObject({ value: '10', provider: 'default' });
    expect(row('db.password')).toMatchObject({ value: '[redacted]', line: 3 });
    expect(printed(fields)).not.toContain('hunter');
  });

  test.each([markdown, html, text, docJson, envDist].map((make) => [make.name, make]))(
    '%s has names, defaults and descriptions',
    (_, make) => {
      const output = managerOf(vars({})).generateDocumentation(schema, make());
      for (const part of ['DB_MAX_CONNS', '10', 'How much to log', 'STORAGE_BUCKET']) expect(output).toContain(part);
    },
  );

  test('--help lists the flags', () => {
    expect(() => load(schema, args({ argv: ['--help'], onHelp: () => {} }))).toThrow(
      expect.objectContaining({ text: expect.stringMatching(/--level.*How much to log.*info/s) }),
    );
  });

  test('a copy of .env.dist loads once it is filled in', () => {
    const copy = managerOf(vars({})).generateDocumentation(schema, envDist());
    expect(load(schema, dotenv({ text: `${copy}\n${DOTENV}` }))).toStrictEqual(CONFIG);
  });

  test('the JSON Schema takes the file, and refuses a wrong type', () => {
    const isValid = new Ajv({ strict: true }).compile(
      JSON.parse(managerOf().generateDocumentation(schema, jsonSchema())),
    );
    expect([DATA, { ...DATA, db: { maxConns: [] } }].map((data) => isValid(data))).toEqual([true, false]);
  });

  test("watch gives the library's result, and keeps it when the library refuses", async () => {
    const { dir, write } = scratch();
    const save = (content) => renameSync(write('draft', content), join(dir, 'c.yaml'));
    const [changes, errors] = [[], []];
    const live = await watch(managerOf(yaml(write('c.yaml', YAML))), schema, {
      onChange: ({ changed }) => changes.push(changed),
      onError: (error) => errors.push(error),
    });
    onTestFinished(live.close);
    save(YAML.replace('x y', 'z'));
    await vi.waitUntil(() => changes.length > 0, { timeout: PATIENCE });
    save(YAML.replace('files', 'my_files'));
    await vi.waitUntil(() => errors.length > 0, { timeout: PATIENCE });
    expect(live.current).toStrictEqual({ ...CONFIG, words: ['z'] });
    expect(changes).toEqual([['words']]);
  });
});
