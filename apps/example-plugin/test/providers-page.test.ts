import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { testValueProvider } from '@cfgstack/testing';
import { watch } from '@cfgstack/watch';
import { managerOf, PATIENCE, REPOSITORY, scratch, vars } from 'test-support';
import { expect, onTestFinished, test, vi } from 'vitest';

/** Imports the export of this name from the sample of the manual that has it. */
async function sample(name) {
  const blocks = [...readFileSync(join(REPOSITORY, 'docs/providers.md'), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
  const [, code] = blocks.find(([block]) => new RegExp(`^export \\w+ ${name}\\b`, 'm').test(block));
  return (await import(scratch().write('sample.ts', code)))[name];
}

async function serve(answer) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test('remote passes the kit, and stops a real request that is never answered', async () => {
  const remote = await sample('remote');
  let settings = {};
  const url = await serve((request, response) => request.url !== '/stalled' && response.end(JSON.stringify(settings)));
  const { passed } = await testValueProvider({
    create({ tree }) {
      settings = tree;
      return remote(url);
    },
    stalled: () => remote(`${url}/stalled`),
    timeout: PATIENCE,
  });
  expect(passed).toContain('signal');
});

test('keystore uses its context as the page says', async () => {
  const keystore = await sample('keystore');
  const url = await serve(({ headers }, response) => response.end(headers['x-token'] === 't' ? 'DB_KEY=k&OLD=1' : ''));
  const explain = (variables) =>
    managerOf(vars(variables, 'APP'), keystore({ url })).explainAsync({ db: { key: field.string() } });

  expect(await explain({ APP_KEYSTORE_TOKEN: 't' })).toMatchObject({
    issues: [],
    warnings: [{ key: 'OLD', advisory: true }],
    fields: [{ provider: 'keystore', value: '[redacted]' }],
  });
  expect((await explain({})).issues).toMatchObject([{ message: 'keystore needs a token; set APP_KEYSTORE_TOKEN' }]);
});

test('cached is read again if it changed while another provider was read', async () => {
  const cached = await sample('cached');
  const cache = { version: 1, settings: { n: 1 } };
  const changing = { name: 'changing', read: () => Object.assign(cache, { version: 2, settings: { n: 2 } }) && [] };
  expect(managerOf(cached(cache), changing).load({ n: field.int() })).toEqual({ n: 2 });
});

test('banner follows its file', async () => {
  const banner = await sample('banner');
  const { write } = scratch();
  const live = await watch(managerOf(banner(write('motd', 'one'))), { banner: field.string() });
  onTestFinished(live.close);
  write('motd', 'two');
  await vi.waitFor(() => expect(live.current.banner).toBe('two'), { timeout: PATIENCE });
});
