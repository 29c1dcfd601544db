import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PATIENCE, REPOSITORY } from 'test-support';
import { expect, test } from 'vitest';
import manifest from '../package.json';
import { folder, moduleOf } from './bin.js';

const BIN = join(REPOSITORY, 'packages/cli', manifest.bin['cfgstack-sh']);
const hasBusyBox = spawnSync('busybox', ['true']).status === 0;
const isSkipped = !hasBusyBox && !process.env.CFGSTACK_REQUIRE_TOOLS;
if (isSkipped) console.warn('Skipped the test of the bin under BusyBox: busybox is not on PATH.');

/** Runs the bin through a link, as npm makes one, with `launcher` in front. */
function expectToStart(launcher: readonly string[]): void {
  const { dir } = folder({
    'config.mjs': moduleOf('{ port: field.port() }'),
    'my prod.env': 'PORT=80\nNODE_OPTIONS=--require ./tracing.cjs',
    'tracing.cjs': "require('node:fs').writeFileSync('ran', '');",
  });
  symlinkSync(BIN, join(dir, 'link'));
  const [command, ...argv] = [...launcher, './link', 'check', '--env-file', 'my prod.env'];
  expect(spawnSync(command, argv, { cwd: dir, encoding: 'utf8', timeout: PATIENCE })).toMatchObject({
    status: 0,
    stdout: 'The configuration is valid.\n',
    stderr: '',
  });
  expect(existsSync(join(dir, 'ran'))).toBe(false);
}

test('cfgstack-sh starts, and does not obey the NODE_OPTIONS of the file that it checks', () => {
  expectToStart([]);
});

test.skipIf(isSkipped)("it does so with BusyBox's programs too", () => {
  const [, applet = '', argument = []] = /^#!\S*\/(\w+)(?: (.+))?/.exec(readFileSync(BIN, 'utf8')) ?? [];
  expectToStart(['busybox', applet, argument].flat());
});
