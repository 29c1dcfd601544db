import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import { base, schema, secrets } from './config.js';
import { assertConfig, DEPLOYED } from './expected.js';

/** Runs a line of the service's pipeline, and gives what it printed. */
function cfgstack(line: string, expectedStatus = 0): string {
  const { status, stdout, stderr } = spawnSync('node_modules/.bin/cfgstack', line.split(' '), { encoding: 'utf8' });
  assert.equal(status, expectedStatus, `cfgstack ${line}\n${stderr}`);
  return stdout;
}

const MODULE = 'out/program/config.js';

test('check', () => {
  cfgstack('check --config program/config.ts --strict');
  cfgstack(`check -c ${MODULE} --env-file stored/effective.env -- --config deploy/config.yaml`);
  cfgstack(`check -c ${MODULE} --no-such-flag`, 2);

  writeFileSync('bad.env', '\nSHOP_RATIO=2');
  const { ok, issues, warnings } = JSON.parse(cfgstack(`check --module ${MODULE} -e bad.env -f json`, 1));
  const [{ code, path, key, file, line }] = issues;
  assert.deepEqual(
    [ok, warnings, code, path, key, file, line],
    [false, [], 'invalid', 'ratio', 'SHOP_RATIO', 'bad.env', 2],
  );
});

test('explain', () => {
  assert.match(
    cfgstack(`explain server -c ${MODULE} --format table -- --server-port 9000`),
    /server\.port +9000 +args/,
  );
  for (const provider of [
    yaml({ text: cfgstack(`explain -c ${MODULE} --strict --format yaml`) }),
    json({ text: cfgstack(`explain -c ${MODULE} -f json`) }),
    dotenv({ text: cfgstack(`explain -c ${MODULE} -f env`) }, { prefix: 'SHOP' }),
  ]) {
    assertConfig(base.addValueProviders(provider, secrets).load(schema), DEPLOYED);
  }
});

test('docs', () => {
  cfgstack(`docs -c ${MODULE} --format env-dist --output stored/.env.dist --check`);
  cfgstack(`docs -c ${MODULE} --format env-dist --output stored/.env.dist --check --title Other`, 1);
  cfgstack(`docs -c ${MODULE} --title Shop -o settings.md`);
  assert.match(readFileSync('settings.md', 'utf8'), /^# Shop$/m);
  for (const format of ['html', 'text', 'json', 'json-schema']) {
    assert.match(cfgstack(`docs -c ${MODULE} -f ${format}`), /requestTimeout/);
  }
});

test('init, --version and --help', () => {
  cfgstack('init deploy/sample.env --format env --output started.mjs');
  cfgstack('check -c started.mjs');
  assert.match(cfgstack('init deploy/config.toml -f toml -o -'), /export const schema/);
  assert.match(cfgstack('-v'), /^\d+\.\d+\.\d+/);
  assert.match(cfgstack('help explain'), /--env-file/);
});
