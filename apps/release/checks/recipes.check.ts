import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { run } from '../src/run.js';
import { npmInstall, outside, runUnblocked, tarballs } from './outside.js';
import { section, writeFiles } from './pages.js';

const app = outside().project('recipes');
const TOOLS = ['jest@30.5.2', 'pg@8.23.1', 'eslint@10.17.0', 'typescript-eslint@8.76.0', 'typescript@6.0.3'];
const SECRET = 'p@ss "w0rd"#1';

beforeAll(() => {
  npmInstall(app, ...['core', 'env', 'args'].map((name) => tarballs.get(name)), ...TOOLS);
  for (const title of ['Flags under a test runner', 'pg', 'fetch', 'Workers', 'A lint rule for a forgotten reveal']) {
    section('docs/recipes.md', title).writeFilesTo(app);
  }
  const entryPoints = ['database.ts', 'orders.ts', 'signer.ts'];
  buildSync({ absWorkingDir: app, entryPoints, outdir: '.', outExtension: { '.js': '.mjs' } });
});

/** All that Jest prints, which is on stderr. */
function jest(...argv) {
  return run(app, 'sh', ['-c', 'node_modules/.bin/jest "$@" 2>&1; true', 'sh', ...argv], { NO_COLOR: '1' });
}

async function evaluate(code, variables) {
  return (await runUnblocked(app, 'node', ['--input-type=module', '-e', code], variables)).stdout;
}

async function portOf(server) {
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

describe('under Jest', () => {
  test("the recipe is safe from Jest's flags", () => {
    expect(jest('--runInBand', '--verbose', 'settings')).toMatch(/Tests: +1 passed, 1 total/);
  });

  test("args() alone would read Jest's flags", () => {
    writeFiles(app, {
      'flags.test.js': `test('loads', () => { require('./settings.js').loadSettings({ values: { TOKEN: 'a' } }); });`,
    });
    expect(jest('--runInBand', 'flags')).toMatch(/Invalid configuration.*--runInBand/s);
  });

  test('secrets compare by value, and a failure shows neither', () => {
    const matchers = ['toEqual', 'toStrictEqual', 'toMatchObject'];
    writeFiles(app, {
      // Jest quotes a failed test's source, so the secrets stand elsewhere.
      'values.json': JSON.stringify(['first-hunter2', 'second-hunter2']),
      'compare.test.js': `
        const { Secret } = require('@cfgstack/core');
        const [first, second] = require('./values.json');
        const forms = { text: (text) => text, group: (text) => ({ text }), url: (text) => new URL('https://a/' + text) };
        for (const [form, make] of Object.entries(forms)) {
          const config = (text) => ({ token: new Secret(make(text)) });
          for (const matcher of ${JSON.stringify(matchers)}) {
            test('same ' + form + ' ' + matcher, () => expect(config(first))[matcher](config(first)));
            test('other ' + form + ' ' + matcher, () => expect(config(first))[matcher](config(second)));
          }
        }`,
    });
    const printed = jest('--verbose', 'compare');
    expect(printed.match(/✓ same|✕ other|✕ same|✓ other/g)).toEqual(Array(9).fill(['✓ same', '✕ other']).flat());
    expect(printed).not.toContain('hunter2');
  });
});

test('pg sends the password', async () => {
  const ASK_FOR_PASSWORD = Buffer.from('R\0\0\0\x08\0\0\0\x03');
  const ACCEPT = Buffer.from('R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I');
  let password = '';
  const server = createServer(async (socket) => {
    await once(socket, 'data');
    socket.write(ASK_FOR_PASSWORD);
    const [message] = await once(socket, 'data');
    password = message.subarray(5, -1).toString();
    socket.write(ACCEPT);
  });
  const variables = { DB_HOST: '127.0.0.1', DB_PORT: await portOf(server), DB_USER: 'shop', DB_PASSWORD: SECRET };
  await evaluate(
    "import { pool } from './database.mjs'; (await pool.connect()).release(); await pool.end();",
    variables,
  );
  expect(password).toBe(SECRET);
});

test('fetch sends the token', async () => {
  const echo = createHttpServer(({ url, headers }, response) => response.end(`${url} ${headers.authorization}`));
  const printed = await evaluate(
    "import { fetchOrders } from './orders.mjs'; console.log(await (await fetchOrders()).text());",
    { API_URL: `http://127.0.0.1:${await portOf(echo)}/v1/`, API_TOKEN: SECRET },
  );
  expect(printed).toBe(`/v1/orders Bearer ${SECRET}\n`);
});

test('a worker gets the key', () => {
  const signature = createHmac('sha256', SECRET).update('order 1').digest('hex');
  expect(run(app, 'node', ['signer.mjs'], { SIGNING_KEY: SECRET })).toBe(`${signature}\n`);
});

test('the lint rules catch a forgotten reveal, and pass the recipe', () => {
  writeFiles(app, {
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, module: 'preserve' } }),
    'forgotten.ts': `import { Secret } from '@cfgstack/core';
      const token = new Secret('abc');
      export const headers = [\`Bearer \${token}\`, 'Bearer ' + token];`,
  });
  const eslint = (file) => run(app, join(app, 'node_modules/.bin/eslint'), [file]);
  expect(() => eslint('forgotten.ts')).toThrow(/restrict-template-expressions.*restrict-plus-operands/s);
  expect(eslint('orders.ts')).toBe('');
});
