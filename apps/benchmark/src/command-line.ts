import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TEXTS } from './inputs.js';
import { LEVELS, SETTINGS } from './settings.js';
import { median } from './statistics.js';

const RUNS = 31;
const CFGSTACK = 'node_modules/@cfgstack/cli/bin/cfgstack.js run';

/** The peer is first. */
const LINES: Readonly<Record<string, string>> = {
  'dotenv-cli': 'node_modules/dotenv-cli/cli.js -e .env',
  'cfgstack, no module': `${CFGSTACK} -e .env`,
  'cfgstack, a .mjs module': `${CFGSTACK} -c settings.mjs`,
  'cfgstack, a .ts module': `${CFGSTACK} -c settings.ts`,
};

/** The whole time that each tool takes to pass the settings of a .env file to `printenv`. */
export function commandLine(folder: string): string[][] {
  const cwd = join(folder, 'command-line');
  prepare(cwd);
  const rounds = Array.from({ length: RUNS }, () => Object.values(LINES).map((line) => timeOf(line, cwd)));
  const times = Object.keys(LINES).map((_, index) => median(rounds.map((round) => round[index] as number)));
  return Object.keys(LINES).map((name, index) => {
    const time = times[index] as number;
    return [name, `${time.toFixed(0)}${index ? ` (${(time / (times[0] as number)).toFixed(2)})` : ''}`];
  });
}

function prepare(cwd: string): void {
  const fields = SETTINGS.map(
    ({ name, kind }) => `${name}: field.${kind}(${kind === 'enum' ? JSON.stringify(LEVELS) : ''}),`,
  );
  const module = [
    "import { createManager, field } from '@cfgstack/core';",
    "import { dotenv } from '@cfgstack/dotenv';",
    "import { env } from '@cfgstack/env';",
    `export const schema = { ${fields.join('\n')} };`,
    'export const manager = createManager().addValueProviders(env(), dotenv());',
  ].join('\n');
  mkdirSync(cwd);
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), join(cwd, 'node_modules'));
  writeFileSync(join(cwd, '.env'), TEXTS.dotenv(SETTINGS));
  for (const name of ['settings.mjs', 'settings.ts']) writeFileSync(join(cwd, name), module);
}

function timeOf(line: string, cwd: string): number {
  const words = [...line.split(' '), '--', 'printenv', ...SETTINGS.map(({ name }) => name)];
  const start = performance.now();
  const output = execFileSync(process.execPath, words, { cwd, env: { PATH: process.env.PATH }, encoding: 'utf8' });
  const time = performance.now() - start;
  if (output !== SETTINGS.map(({ value }) => `${value}\n`).join('')) throw new Error(`${line} passes other values`);
  return time;
}
