import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REPOSITORY, runNode, scratch } from 'test-support';
import { expect, test } from 'vitest';

const MODULE = `
import { createManager } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { fromSchema } from '@cfgstack/standard-schema';
import { z } from '${pathToFileURL(join(REPOSITORY, 'node_modules/zod/index.js'))}';
export const schema = fromSchema(z.object({
  port: z.int().min(1024, 'is privileged').default(8080),
  debug: z.stringbool().default(false),
  https_proxy: z.string().default('proxy.test'),
  apiKey: z.string().optional(),
  words: z.string().transform((text) => text.split(' ')),
  db: z.object({ password: z.string().meta({ secret: true }) }),
}).transform((config) => ({ ...config, dsn: 'app/' + config.db.password })));
export const manager = createManager().useDefaults().addValueProviders(env());
`;

function cfgstack(line, variables = {}) {
  const { dir, write } = scratch();
  write('config.mjs', MODULE);
  write('prod.env', 'WORDS=a\nPORT=80\n');
  return runNode([join(REPOSITORY, 'packages/cli/bin/cfgstack.js'), ...line.split(' ')], { cwd: dir, env: variables });
}

test("check reports the library's issues with their lines, beside what is missing", () => {
  const { status, stderr } = cfgstack('check --env-file prod.env');
  expect(status).toBe(1);
  expect(stderr).toMatch(/port +"80" is privileged\s+at prod.env:2/);
  expect(stderr).toMatch(/db.password +is missing; set DB_PASSWORD/);
});

test.each(['explain', 'explain --format json', 'explain --format yaml', 'explain --format env'])(
  '%s shows no secret',
  (line) => {
    const { status, stdout } = cfgstack(line, { WORDS: 'a b', DB_PASSWORD: 'hunter2' });
    expect(status).toBe(0);
    expect(stdout).toMatch(/8080.*a b/s);
    expect(stdout).not.toContain('hunter');
  },
);

test('docs need no values', () => {
  expect(cfgstack('docs')).toMatchObject({ status: 0, stdout: expect.stringContaining('DB_PASSWORD') });
});

test("run passes a stringbool's default, a name in lower case, and a credential", () => {
  const variables = { WORDS: 'a', DB_PASSWORD: 'x', API_KEY: 'hunter2' };
  const print = '[process.env.DEBUG,process.env.https_proxy,process.env.API_KEY].join()';
  expect(cfgstack(`run -- node -p ${print}`, variables).stdout).toBe('false,proxy.test,hunter2\n');
  expect(cfgstack('explain', variables).stdout).toMatch(/apiKey +\[hidden\]/);
  expect(cfgstack('explain --format env', variables).stdout).toMatch(/API_KEY=.?hunter2/);
});
