import { http } from '@cfgstack/http';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE } from 'test-support';
import { expect, test } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { LEVEL } from '../../remote/test/rig/observe.js';

test.each([
  ['optional', 'false', 404],
  ['optional', 'false', 200],
  ['secret', 'false', 200],
  ['tls', 'ca.pem', 200],
  ['expand', 'true', 200],
])('the option %s: %j is one advisory, with HTTP %i', async (name, value, status) => {
  const { url } = await serving((_, response) => response.writeHead(status).end('level: one'));
  const provider = http(url, { format: yaml, timeout: PATIENCE, [name]: value });
  expect(await managerOf(provider).strict().explainAsync(LEVEL)).toMatchObject({
    ok: true,
    warnings: [{ advisory: true, message: expect.stringContaining(`the ${name} option must be`) }],
  });
});
