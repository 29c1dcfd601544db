import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { filesOfGuide } from './guide-files.js';
import { npmInstall, outside, tarballs } from './outside.js';
import { writeFiles } from './pages.js';
import { browser, PATIENCE, serve, textBelow, userVariables } from './sites.js';

const app = outside().project('next');
const visit = browser();
const TOOLS = ['next@16.5.2', 'react@19.3.1', 'react-dom@19.3.1', 'typescript@6.0.3'];
const TYPES = ['@types/react@19.3.4', '@types/node@20'];
const START = ['next', 'start', '--hostname', '127.0.0.1'];
const SECRET = 'planted-secret';

const PAGES = {
  'app/page.tsx': `import { getConfig } from '../config';
    import { Greeting } from './greeting';
    export default async function Page() {
      const { apiToken } = await getConfig();
      return <main><p>{apiToken.reveal().length} characters</p><Greeting /></main>;
    }`,
  // The name is set by an effect, so only the browser can have shown it.
  'app/greeting.tsx': `'use client';
    import { useEffect, useState } from 'react';
    import { useSettings } from './settings';
    export function Greeting() {
      const { shopName } = useSettings();
      const [shown, show] = useState('');
      useEffect(() => show(shopName), [shopName]);
      return shown && <h1>{shown}</h1>;
    }`,
  // Turbopack must take the file kit too.
  'app/motd/route.ts': `import { createManager, field } from '@cfgstack/core';
    import { yaml } from '@cfgstack/yaml';
    export const GET = () => Response.json(createManager().addValueProviders(yaml('motd.yaml')).load({ motd: field.string() }));`,
  'motd.yaml': 'motd: Hello',
  'app/about/page.tsx': "export { Greeting as default } from '../greeting';",
};

const build = (variables) => run(app, join(app, 'node_modules/.bin/next'), ['build'], userVariables(variables));
const textAt = async (url) => (await fetch(url)).text();

beforeAll(() => {
  npmInstall(
    app,
    ...['core', 'env', 'file', 'dotenv', 'yaml', 'frontend'].map((name) => tarballs.get(name)),
    ...TOOLS,
    ...TYPES,
  );
  const compilerOptions = { strict: true, module: 'esnext', moduleResolution: 'bundler', target: 'es2022' };
  writeFiles(app, { 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['app', 'next-env.d.ts'] }) });
});

beforeEach(() => {
  writeFiles(app, { ...filesOfGuide('nextjs'), ...PAGES, '.env.local': '', 'next.config.mjs': 'export default {};' });
});

test('a build needs no values, and its server gives the browser the public ones alone', async () => {
  expect(build()).not.toMatch(/warning/i);

  const shopName = 'Shop </script><b>"one"';
  const server = await serve(app, START, { SHOP_NAME: shopName, API_TOKEN: SECRET });
  const { page, received } = await visit(server);
  expect(await page.innerText('h1')).toBe(shopName);
  expect(await page.innerText('p')).toBe(`${SECRET.length} characters`);
  expect(await received()).toContain('shopName');
  expect(await received()).not.toMatch(/planted-secret|apiToken|Local shop/);
  expect(await (await fetch(`${server.url}motd`)).json()).toEqual({ motd: 'Hello' });

  const unconfigured = await serve(app, START);
  expect(await unconfigured.exited).toEqual([1, null]);
  expect(unconfigured.output).toMatch(/apiToken +is missing; set API_TOKEN/);
});

test('a standalone build without connection() has static pages with the public values, and no secret', async () => {
  const config = readFileSync(join(app, 'config.ts'), 'utf8');
  writeFiles(app, {
    'config.ts': config.replace('await connection();\n  settings', 'settings'),
    'next.config.mjs': "export default { output: 'standalone' };",
    // `serve` gives the port as a flag, and this server takes it as a variable.
    'node_modules/.bin/standalone': '#!/bin/sh\nHOSTNAME=127.0.0.1 PORT=$2 exec node .next/standalone/server.js',
  });
  chmodSync(join(app, 'node_modules/.bin/standalone'), 0o755);
  expect(build({ SHOP_NAME: 'Built shop', API_TOKEN: SECRET })).not.toMatch(/warning/i);
  expect(readFileSync(join(app, '.next/server/app/about.html'), 'utf8')).toContain('Built shop');
  expect(textBelow(join(app, '.next/static')) + textBelow(join(app, '.next/server/app'))).not.toContain(SECRET);

  const server = await serve(app, ['standalone'], { API_TOKEN: 'other' });
  await expect.poll(() => textAt(server.url), PATIENCE).toMatch(/<p>5.* characters/);
  const unconfigured = await serve(app, ['standalone']);
  expect(await unconfigured.exited).toEqual([1, null]);
  expect(unconfigured.output).toMatch(/apiToken +is missing; set API_TOKEN/);
});

test('the dev server points out a line that Next.js has cut, and prints no error', async () => {
  writeFiles(app, { '.env.local': '\nAPI_TOKEN=pa#ssword\n' });
  const server = await serve(app, ['next', 'dev', '--hostname', '127.0.0.1']);
  await expect.poll(() => textAt(server.url), PATIENCE).toMatch(/<p>2.* characters/);
  expect(await textAt(`${server.url}motd`)).toContain('Hello');
  await expect.poll(() => server.output, PATIENCE).toContain('GET /motd 200');
  expect(server.output).toMatch(/apiToken.*another loader.*\.env\.local:2/s);
  expect(server.output).not.toMatch(/error|Edge Runtime|ssword/i);
});

test('a client component that imports the schema fails the build', () => {
  const leaking = `'use client';
    import { manager, schema } from '../config';
    export const Greeting = () => <h1>{manager.load(schema).shopName}</h1>;`;
  writeFiles(app, { 'app/greeting.tsx': leaking });
  expect(build).toThrow(/server-only/);
});
