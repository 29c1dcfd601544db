import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { npmInstall, outside, tarballs } from './outside.js';
import { section, writeFiles } from './pages.js';
import { browser, serve, textBelow, userVariables } from './sites.js';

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

beforeAll(() => {
  npmInstall(app, ...['core', 'env', 'file', 'yaml', 'frontend'].map((name) => tarballs.get(name)), ...TOOLS, ...TYPES);
  const compilerOptions = { strict: true, module: 'esnext', moduleResolution: 'bundler', target: 'es2022' };
  writeFiles(app, { 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['app', 'next-env.d.ts'] }) });
});

beforeEach(() => {
  section('docs/frontends.md', 'Next.js').writeFilesTo(app);
  writeFiles(app, PAGES);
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

test('without connection(), a static page holds the public values of the build, and no secret', () => {
  const config = readFileSync(join(app, 'config.ts'), 'utf8');
  writeFiles(app, { 'config.ts': config.replace('await connection();\n  settings', 'settings') });
  build({ SHOP_NAME: 'Built shop', API_TOKEN: SECRET });
  expect(readFileSync(join(app, '.next/server/app/about.html'), 'utf8')).toContain('Built shop');
  expect(textBelow(join(app, '.next/static')) + textBelow(join(app, '.next/server/app'))).not.toContain(SECRET);
});

test('a client component that imports the schema fails the build', () => {
  const leaking = `'use client';
    import { manager, schema } from '../config';
    export const Greeting = () => <h1>{manager.load(schema).shopName}</h1>;`;
  writeFiles(app, { 'app/greeting.tsx': leaking });
  expect(build).toThrow(/server-only/);
});
