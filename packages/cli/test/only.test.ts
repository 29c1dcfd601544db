import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REPOSITORY } from 'test-support';
import { expect, test } from 'vitest';
import { folder, moduleOf } from './bin.js';

const SCHEMA = `group({
  db: { url: field.string(), pool: field.int({ default: 5 }) },
  low: field.int({ default: 1 }),
  high: field.int({ default: 2 }),
  apiKey: field.string(),
}, { rules: [({ low, high }) => (low > high ? 'low is above high' : undefined), ({ apiKey }) => (apiKey ? undefined : 'no key')] })`;
const project = () => folder({ 'config.mjs': moduleOf(SCHEMA) });

test('loads just the fields and groups that it names, in one list or several', () => {
  const { run } = project();
  expect(run('explain --only db --only low -f env', { DB_URL: 'u', HIGH: 'x' })).toMatchObject({
    status: 0,
    stdout: 'DB_URL=u\nDB_POOL=5\nLOW=1\n',
  });
  expect(JSON.parse(run('check -f json --only db,low').stdout).issues).toMatchObject([{ path: 'db.url' }]);
});

test('applies the rules that read nothing else', () => {
  const { run } = project();
  expect(run('check --only low,high', { LOW: '3' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\(1 problem\)\n +low is above high/),
  });
  expect(run('check --only low', { LOW: '3' }).status).toBe(0);
});

test("applies a library's checks of those fields", () => {
  const zod = pathToFileURL(join(REPOSITORY, 'node_modules/zod/index.js'));
  const imports = `import { z } from '${zod}'; import { fromSchema } from '@cfgstack/standard-schema';`;
  const { run } = folder({ 'config.mjs': imports + moduleOf('fromSchema(z.object({ A: z.email(), B: z.string() }))') });
  expect(run('check --only A', { A: 'me@example.com' }).status).toBe(0);
  expect(JSON.parse(run('check --only A -f json', { A: 'me' }).stdout).issues).toMatchObject([{ path: 'A' }]);
});

test.each([
  ['db.ulr', 'did you mean db.url?'],
  ['db.url.host', 'did you mean db.url?'],
  ['db,', 'an empty path'],
  ['DATABASE', 'cfgstack explain'],
])('refuses %s, which would make any configuration valid', (paths, said) => {
  expect(project().run(`check --only ${paths}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(said) });
});
