import { type ChildProcess, spawn } from 'node:child_process';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../../packages/docs/test/browser.js';
import { outsideEnvironment } from '../src/run.js';
import { sharedBuilds } from './outside.js';

/** Runs `npm run docs` in a clone, and a browser, for the checks of one file. */
export function servedSite(clone) {
  let server: ChildProcess;
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  const site = { origin: '', open };

  beforeAll(async () => {
    const env = { ...outsideEnvironment(), ...sharedBuilds(), NODE_ENV: undefined, NO_COLOR: '1' };
    server = spawn('npm', ['run', 'docs', '--', '--port', '0'], { cwd: clone, env, detached: true });
    site.origin = await originOf(server);
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    if (server?.exitCode === null) process.kill(-server.pid, 'SIGKILL');
  });

  /** Opens a page. The test fails if it asks another origin for anything, misses a file, throws or shows a dialog. */
  async function open(path, { expectsRefusals, ...options } = {}) {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(60_000);
    const faults = [];
    const isOwn = (url) => url.startsWith('data:') || new URL(url).origin === site.origin;
    context.on('response', (response) => response.status() >= 400 && faults.push(`missing: ${response.url()}`));
    context.on('weberror', (error) => faults.push(`thrown: ${error.error().message}`));
    context.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    if (!expectsRefusals) {
      context.on('request', (request) => isOwn(request.url()) || faults.push(`request: ${request.url()}`));
      // What the content security policy refuses is logged as an error.
      context.on('console', (message) => message.type() === 'error' && faults.push(`logged: ${message.text()}`));
    }
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(site.origin + path, { waitUntil: 'networkidle' });
    return page;
  }

  return site;
}

function originOf(server) {
  return new Promise((resolve, reject) => {
    let printed = '';
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (text) => {
        printed += text;
        const origin = /Open (http:\/\/127\.0\.0\.1:\d+)\//.exec(printed)?.[1];
        if (origin) resolve(origin);
      });
    }
    server.on('error', reject).on('close', () => reject(new Error(`npm run docs ended:\n${printed}`)));
  });
}
