import { field } from '@cfgstack/core';
import { http } from '@cfgstack/http';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE } from 'test-support';
import { expect, test } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';

async function explained(options) {
  const { url } = await serving((_, response) => response.end('APP_DB_HOST: pg'));
  const provider = http(url, { format: yaml, timeout: PATIENCE, ...options });
  return managerOf(provider).explainAsync({ db: { host: field.string() } });
}

test('flat: true reads a document of variables', async () => {
  const expected = { ok: true, warnings: [], fields: [{ value: 'pg', key: 'APP_DB_HOST', line: 1 }] };
  expect(await explained({ flat: true, prefix: 'APP' })).toMatchObject(expected);
});

test("a format's option of the wrong type is named once", async () => {
  const { warnings } = await explained({ flat: true, prefix: 'APP', scriptTimeout: '1s' });
  expect(warnings).toMatchObject([{ message: expect.stringContaining('scriptTimeout option must be a number') }]);
});
