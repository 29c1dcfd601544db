import { writeFileSync } from 'node:fs';
import { field } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, scratch, vars } from 'test-support';
import { build, createLogger, createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cfgstack } from '../src/vite/index.js';

// Real projects and a browser are in apps/release/checks/vite.check.ts.

const schema = { size: field.int({ public: true }), token: field.string({ secret: true, default: 'hunter2' }) };

async function bundle(plugin, code, ssr = false) {
  const { dir, write } = scratch();
  const lib = { entry: write('main.js', code), formats: ['es'] };
  const options = {
    root: dir,
    configFile: false,
    logLevel: 'silent',
    plugins: [plugin],
    build: { lib, ssr, write: false },
  };
  const [{ output }] = await build(options);
  return output[0].code;
}

async function startServer(plugin) {
  const errors = [];
  const server = await createServer({
    root: scratch().dir,
    configFile: false,
    plugins: [plugin],
    customLogger: { ...createLogger('silent'), error: (message) => errors.push(message) },
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  const read = () =>
    server.transformRequest('virtual:cfgstack').then(
      ({ code }) => evaluate(code),
      ({ message }) => message,
    );
  return { server, errors, read };
}

async function evaluate(code) {
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)).default;
}

test('any text reaches the module as text, in frozen data', async () => {
  const text = '"\'`${1}</script>\\ \u2028 import.meta.env.MODE process.env.NODE_ENV';
  const data = JSON.stringify({ ['__proto__']: { text } });
  const plugin = cfgstack(managerOf(vars({ DATA: data })), { data: field.json({ public: true }) });
  const config = await evaluate(await bundle(plugin, "export { default } from 'virtual:cfgstack';"));
  expect(JSON.stringify(config.data)).toBe(data);
  expect(Object.isFrozen(config.data)).toBe(true);
});

test('a bad value fails a build that never imports the module', async () => {
  await expect(bundle(cfgstack(managerOf(vars({ SIZE: 'big' })), schema), '')).rejects.toThrow(/size +"big"/);
});

test('browser code may not import cfgstack, but server code and tests may', async () => {
  const plugin = cfgstack(managerOf(vars({ SIZE: '1' })), schema);
  const code = "export { field } from '@cfgstack/core';";
  expect(await bundle(plugin, code)).toContain('field');
  vi.stubEnv('VITEST', '');
  expect(await bundle(plugin, code, true)).toContain('field');
  await expect(bundle(plugin, code)).rejects.toThrow('main.js imports @cfgstack/core in browser code');
});

test('the dev server starts on a bad file, and follows its edits', async () => {
  const file = scratch().write('config.yaml', 'size: big');
  const { errors, read } = await startServer(cfgstack(managerOf(yaml(file)), schema));
  expect(errors).toEqual([expect.stringContaining('config.yaml:1')]);
  expect(await read()).toContain('config.yaml:1');

  for (const size of [1, 22]) {
    writeFileSync(file, `size: ${size}`);
    await expect.poll(read, { timeout: PATIENCE }).toEqual({ size });
  }
});

test('a restart leaves one watch open, and closing none', async () => {
  let open = 0;
  const provider = {
    ...vars({ SIZE: '1' }),
    watch() {
      open++;
      return () => open--;
    },
  };
  const { server, read } = await startServer(cfgstack(managerOf(provider), schema));
  await server.restart();
  expect([open, await read()]).toEqual([1, { size: 1 }]);
  await server.close();
  expect(open).toBe(0);
});
