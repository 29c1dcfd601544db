import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../../packages/docs/test/browser.js';

/** How long a busy machine may take to start a server or show a page. */
export const PATIENCE = { timeout: 120_000 };

/** Starts a project's own tool on a free loopback port, until the test ends. */
export async function serve(dir, [name, ...argv], variables = {}) {
  const port = await freePort();
  const child = spawn(join(dir, 'node_modules/.bin', name), [...argv, '--port', port], {
    cwd: dir,
    env: userVariables(variables),
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const server = { url: `http://127.0.0.1:${port}/`, output: '', exited };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      server.output += chunk;
    });
  }
  return server;
}

/** Frameworks act on vitest's own variables, such as `NODE_ENV=test`, which a user's shell does not have. */
export function userVariables(variables = {}) {
  const unset = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  const { PATH, HOME } = process.env;
  return { ...unset, PATH, HOME, NO_COLOR: '1', NEXT_TELEMETRY_DISABLED: '1', ...variables };
}

/** Gives a function that opens a server's page in Chromium, and records every text that the server sends to it. */
export function browser() {
  const launched = launchBrowser();
  afterAll(async () => (await launched).close());
  return async function visit(server) {
    const page = await (await launched).newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(PATIENCE.timeout);
    const bodies = [];
    // A body is gone once the page has moved on.
    page.on('response', (response) => bodies.push(response.text().catch(() => '')));
    await expect.poll(() => fetch(server.url).then(Boolean, () => server.output), PATIENCE).toBe(true);
    await page.goto(server.url);
    return { page, received: async () => (await Promise.all(bodies)).join('\n') };
  };
}

/** The text of every file below a folder. */
export function textBelow(dir) {
  return readdirSync(dir, { recursive: true })
    .map((name) => join(dir, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}
