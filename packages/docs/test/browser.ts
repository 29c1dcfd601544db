import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((directory) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(directory, name)))
  .find(existsSync);

export const skipsBrowser = !executablePath && !process.env.CFGSTACK_REQUIRE_TOOLS;

// Not console.warn, which vitest drops for a file whose tests are all skipped.
if (skipsBrowser) process.stderr.write('Skipping the browser tests: chromium is not on PATH.\n');

export function launchBrowser() {
  if (!executablePath) throw new Error('chromium is not on PATH, and CFGSTACK_REQUIRE_TOOLS is set');
  const off = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
  return chromium.launch({ executablePath, args: ['--no-first-run', ...off.map((name) => `--disable-${name}`)] });
}
