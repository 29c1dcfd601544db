import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { createManager, field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { folder, ON_WINDOWS } from './folder.mjs';

const schema = { db: { port: field.port() } };
const load = (provider) => createManager().addValueProviders(provider).load(schema);

for (const [name, format, text] of [
  ['.env', dotenv, '# é\r\nDB_PORT=5432\r\n'],
  ['a.yaml', yaml, 'db:\r\n  port: 5432\r\n'],
  ['a.toml', toml, '[db]\r\nport = 5432\r\n'],
  ['a.json', json, '{ "db":\r\n{ "port": 5432 } }\r\n'],
]) {
  test(`${name} loads as Windows saves it, and a bad value has its file and line`, () => {
    for (const encoding of ['utf8', 'utf16le']) {
      const file = join(folder({ [name]: Buffer.from(`\ufeff${text}`, encoding) }), name);
      assert.equal(load(format(file)).db.port, 5432);
    }
    const bad = join(folder({ [name]: text.replace('5432', '543210') }), name);
    assert.throws(
      () => load(format(bad)),
      ({ message }) => message.includes(`${name}:2`),
    );
  });
}

test('a variable is read in any case, by a field and by a reference', ON_WINDOWS, () => {
  process.env.Shop_db_Port = '81';
  assert.equal(load(env({ prefix: 'SHOP' })).db.port, 81);
  assert.equal(load(dotenv({ text: `DB_PORT=\${SHOP_DB_PORT}` }, { expand: true })).db.port, 81);
});
