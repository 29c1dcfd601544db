import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { launchBrowser } from '../../../../packages/docs/test/browser.js';
import { APP, REPOSITORY } from '../site/folders.js';

const TERMINAL = `<body style="margin: 0; background: #1b1b1f">
  <pre style="margin: 0; padding: 24px; color: #dfdfd6; font: 15px/1.5 monospace; white-space: pre-wrap"></pre>`;

const folder = join(REPOSITORY, 'docs/images');
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 720 } });

  await page.setContent(cfgstack(['docs', '--format', 'html', '--title', 'Shop'], 0));
  await page.screenshot({ path: join(folder, 'html-page.png') });

  await page.setViewportSize({ width: 720, height: 720 });
  await page.setContent(TERMINAL);
  const session = `$ cfgstack check\n${cfgstack(['check'], 1)}`;
  await page.locator('pre').evaluate((terminal, text) => terminal.append(text), session);
  await page.locator('pre').screenshot({ path: join(folder, 'error.png') });
} finally {
  await browser.close();
}

/** What the built command prints for the project in `sample`. It gets none of this shell's variables. */
function cfgstack(argv: readonly string[], expectedStatus: number): string {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('@cfgstack/cli/package.json');
  const command = join(dirname(manifest), require(manifest).bin.cfgstack);
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...argv], {
    cwd: join(APP, 'sample'),
    env: {},
    encoding: 'utf8',
  });
  if (status !== expectedStatus) throw new Error(`cfgstack ${argv.join(' ')} ended with code ${status}:\n${stderr}`);
  return stdout + stderr;
}
