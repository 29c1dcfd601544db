import { writeFileSync } from 'node:fs';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, scratch, vars } from 'test-support';
import { build, createLogger, createServer } from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cfgstack, cfgstackGuard } from '../src/vite/index.js';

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

/** Builds a site from `main.js` and these files, and gives all of its text and the warnings. */
async function buildSite(pluginFor, files, options = {}) {
  const { dir, write } = scratch();
  const site = { 'index.html': '<script type="module" src="/main.js"></script>', 'main.js': '', ...files };
  for (const [name, text] of Object.entries(site)) write(name, text);
  const warnings = [];
  const { output } = await build({
    root: dir,
    configFile: false,
    logLevel: 'silent',
    customLogger: { ...createLogger('silent'), warn: (message) => warnings.push(message.replaceAll(`${dir}/`, '')) },
    plugins: [pluginFor(dir)],
    build: { write: false },
    ...options,
  });
  return { text: output.map(({ code, source }) => code ?? source).join('\n'), warnings };
}

describe.each([
  ['a worker', { 'main.js': "new Worker(new URL('./work.js', import.meta.url), { type: 'module' });" }],
  ['a shared worker', { 'main.js': "import Work from './work.js?sharedworker'; new Work();" }],
  ['an inline worker', { 'main.js': "import Work from './work.js?worker&inline'; new Work();" }],
  [
    "a worker's worker",
    {
      'main.js': "import Outer from './outer.js?worker'; new Outer();",
      'outer.js': "import Work from './work.js?worker'; new Work();",
    },
  ],
])('%s', (_, files) => {
  const plugin = () => cfgstack(managerOf(vars({ SIZE: '8642' })), schema);

  test("gets the public values, beside the project's own plugins for workers", async () => {
    const code = "import config from 'virtual:cfgstack'; postMessage([config.size, 'BEFORE']);";
    const worker = { plugins: () => [{ name: 'own', transform: (text) => text.replace('BEFORE', 'AFTER') }] };
    expect((await buildSite(plugin, { ...files, 'work.js': code }, { worker })).text).toMatch(/8642.*AFTER/s);
  });

  test.each([plugin, cfgstackGuard])('may not import a schema (%#)', async (guarding) => {
    vi.stubEnv('VITEST', '');
    const code = "import { field } from '@cfgstack/core'; postMessage(field.string({ default: 'hunter2' }));";
    await expect(buildSite(guarding, { ...files, 'work.js': code })).rejects.toThrow(
      'work.js imports @cfgstack/core in browser code',
    );
  });
});

describe('.env files', () => {
  const site = { api: field.string({ public: true, default: 'fallback' }), token: field.string({ optional: true }) };
  const page = { 'main.js': "import config from 'virtual:cfgstack'; console.log(config);" };
  const layered = { ...page, '.env.local': 'API=laptop\nTOKEN=a', '.env.production': 'API=live\nTOKEN=b' };
  const byProfile = (dir) => dotenv(undefined, { profile: 'production', searchPaths: [dir] });
  const plain = (dir) => cfgstack(managerOf(byProfile(dir)), site);
  const byConvention = () =>
    cfgstack(
      ({ mode, envDir }) => managerOf(dotenv(undefined, { convention: 'vite', profile: mode, searchPaths: [envDir] })),
      site,
    );

  test("a function is given Vite's mode and folder", async () => {
    const files = { ...page, 'env/.env.local': 'API=laptop\nHOST=shop', 'env/.env.qa': 'API=qa.${HOST}' };
    const { text, warnings } = await buildSite(byConvention, files, { mode: 'qa', envDir: 'env' });
    expect([text, warnings]).toEqual([expect.stringContaining('qa.shop'), []]);
  });

  test.each([
    ['a chain of references', 'Z=live\nY=${Z}\nAPI=${Y}', 'live'],
    ['a line that Vite cuts short', 'API="say "live" now"', 'live'],
  ])('under the convention, %s gets no warning', async (_, env, value) => {
    const { text, warnings } = await buildSite(byConvention, { ...page, '.env': env });
    expect([text, warnings]).toEqual([expect.stringContaining(value), []]);
  });

  test.each([
    ['VITE_API=live', [expect.stringContaining('VITE_API does not set api, which comes from its default')]],
    ['VITE_API=fallback', []],
    ['VITE_API=old\nAPI=live', []],
    ['VITE_TOKEN=private\nVITE_OTHER=1', []],
  ])("Vite's prefix is pointed out where a public field loses a value by it: %j", async (env, warnings) => {
    expect((await buildSite(byConvention, { ...page, '.env': env })).warnings).toEqual(warnings);
  });

  test('a secret in a public value gets its advisory, and no talk of conventions', async () => {
    const fields = { ...site, token: field.string({ secret: true }) };
    const advisories = [];
    const plugin = (dir) => {
      const file = dotenv(undefined, { convention: 'vite', searchPaths: [dir] });
      return cfgstack(
        managerOf(file).onWarning((issue) => advisories.push(issue)),
        fields,
      );
    };
    const { warnings } = await buildSite(plugin, { ...page, '.env': 'TOKEN=hunter2\nAPI=/?key=${TOKEN}' });
    expect([warnings, advisories]).toMatchObject([[], [{ path: 'api', line: 2, advisory: true }]]);
  });

  test('a function that returns no manager is refused', async () => {
    await expect(buildSite(() => cfgstack(() => {}, site), {})).rejects.toThrow('or a function that returns one');
  });

  test.each([
    ['another order', layered, {}, 'laptop', /api, which comes from \S*\.env\.local:1$/],
    ['no references', { ...page, '.env': 'H=h\nAPI=${H}/v1' }, {}, '${H}/v1', /api, which comes from \S*\.env:2$/],
    [
      'another folder',
      { ...page, 'env/.env': 'API=live' },
      { envDir: 'env' },
      'fallback',
      /api, which comes from its default$/,
    ],
    [
      'a blank',
      { ...page, '.env': 'API=live', '.env.production': 'API=' },
      {},
      'live',
      /api, which comes from \S*\.env:1$/,
    ],
  ])('a manager with %s keeps its value, and gets a warning', async (_, files, options, value, line) => {
    const { text, warnings } = await buildSite(plain, files, options);
    expect(text).toContain(value);
    expect(warnings.map((warning) => warning.split('\n'))).toEqual([
      [
        expect.stringContaining('"production"'),
        expect.stringMatching(line),
        expect.stringContaining("convention: 'vite'"),
      ],
    ]);
  });

  test.each([
    ['the files agree', plain, { '.env': 'API=dev', '.env.production': 'API=live', '.env.local': 'TOKEN=a' }],
    ['a variable wins', (dir) => cfgstack(managerOf(vars({ API: 'x' }), byProfile(dir)), site), layered],
    ['the manager reads no .env file', () => cfgstack(managerOf(), site), layered],
    ['only its own file has the name', () => cfgstack(managerOf(dotenv({ text: 'API=x' })), site), { '.env': 'A=1' }],
  ])('there is no warning if %s', async (_, plugin, files) => {
    expect((await buildSite(plugin, files)).warnings).toEqual([]);
  });

  test.each([
    ['a value that only Vite finds', { 'env/.env': 'API=live' }, /is missing/, 1],
    ['a faulty line', { '.env': 'API=li#ve', 'env/.env': 'API=li#ve' }, /has a #/, 0],
  ])('a build that fails on %s has the warning only if it helps', async (_, files, error, count) => {
    const plugin = (dir) => cfgstack(managerOf(byProfile(dir)), { api: field.string({ public: true }) });
    const customLogger = { ...createLogger('silent'), warn: vi.fn() };
    await expect(buildSite(plugin, files, { envDir: 'env', customLogger })).rejects.toThrow(error);
    expect(customLogger.warn).toHaveBeenCalledTimes(count);
  });

  test('the comparison reads no provider again', async () => {
    const store = { name: 'store', read: vi.fn(async () => []) };
    const { warnings } = await buildSite((dir) => cfgstack(managerOf(store, byProfile(dir)), site), layered);
    expect([warnings.length, store.read.mock.calls.length]).toEqual([1, 1]);
  });
});
