import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../src/run.js';
import { npmInstall, outside, tarballs } from './outside.js';
import { writeFiles } from './pages.js';
import { userVariables } from './sites.js';

const app = outside().project('bun', { allowScripts: { bun: true } });

const PROGRAM = `import { createManager, field } from '@cfgstack/core';
  import { dotenv } from '@cfgstack/dotenv';
  import { env } from '@cfgstack/env';
  const lines = [];
  const manager = createManager().strict().onWarning(({ line }) => lines.push(line));
  const { pin } = manager.addValueProviders(env(), dotenv()).load({ pin: field.string() });
  console.log(JSON.stringify([pin, lines]));`;

beforeAll(() => {
  npmInstall(app, ...['core', 'env', 'file', 'dotenv'].map((name) => tarballs.get(name)), 'bun@1.5.0');
});

test.each([
  ['PIN=pa#ssword', 'pa', [2]],
  ['PIN=pa$ssword', 'pa', [2]],
  ["PIN='pa#ssword'", 'pa#ssword', []],
  ['PIN=pa\\$ssword', 'pa$ssword', []],
])('Bun copies %j into the environment as %j, with advisories at the lines %j', (line, value, lines) => {
  writeFiles(app, { '.env': `\n${line}\n`, 'main.mjs': PROGRAM });
  const printed = run(app, join(app, 'node_modules/.bin/bun'), ['main.mjs'], userVariables());
  expect(JSON.parse(printed)).toEqual([value, lines]);
});
