import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onNode } from './modes.js';
import { median } from './statistics.js';

const RUNS = 7;
const FILES = 200;
const FILE_BYTES = 10 ** 6;
const SECRET_COUNTS = [5, 100];
/** It needs Node 22, so it is installed for this part alone. */
const VARLOCK = 'varlock@1.20.0';
const MODULES = fileURLToPath(new URL('../node_modules', import.meta.url));
/** The one file with a secret in it. */
const LEAK = 'planted.js';

/** Makes a Node program tell its peak memory on descriptor 3. */
const TELL_PEAK =
  'data:text/javascript,import { writeSync } from "node:fs"; process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));';

/** A tool's command, less the folder to search, and its exit code for a finding. */
interface Tool {
  readonly name: string;
  readonly words: readonly string[];
  readonly found: number;
}

interface Measure {
  readonly ms: number;
  readonly peakKiB: number;
}

/** The whole time that each tool takes to find one secret in 200 MB of JavaScript, and in that one file alone. */
export function scan(folder: string): string[][] {
  const root = join(folder, 'scan');
  mkdirSync(root);
  const tools = install(root);
  writeScripts(join(root, 'large'));

  return SECRET_COUNTS.flatMap((count) => {
    const cwd = configure(root, count);
    const large = mediansOf(tools, '../large', cwd);
    const small = mediansOf(tools, '../small', cwd);
    const ours = large[0] as Measure;
    return large.map(({ ms, peakKiB }, index) => [
      `${count}`,
      (tools[index] as Tool).name,
      `${ms.toFixed(0)}${index ? ` (${(ours.ms / ms).toFixed(2)})` : ''}`,
      (small[index] as Measure).ms.toFixed(0),
      peakKiB ? (peakKiB / 1024).toFixed(0) : '',
    ]);
  });
}

/** The tools take turns. */
function mediansOf(tools: readonly Tool[], target: string, cwd: string): Measure[] {
  const rounds = Array.from({ length: RUNS }, () => tools.map((tool) => measure(tool, target, cwd)));
  return tools.map((_, index) => {
    const of = (figure: keyof Measure): number => median(rounds.map((round) => (round[index] as Measure)[figure]));
    return { ms: of('ms'), peakKiB: of('peakKiB') };
  });
}

/** cfgstack is first. It runs on the same Node as varlock. */
function install(root: string): Tool[] {
  const peer = join(root, 'peer');
  execFileSync('npm', ['install', '--prefix', peer, '--no-audit', '--no-fund', '--loglevel=error', VARLOCK]);
  symlinkSync(MODULES, join(root, 'node_modules'));
  const node = [onNode(22).node as string, '--import', TELL_PEAK];
  return [
    { name: 'cfgstack', words: [...node, join(MODULES, '@cfgstack/cli/bin/cfgstack.js'), 'scan'], found: 1 },
    { name: 'varlock', words: [...node, join(peer, 'node_modules/varlock/bin/cli.js'), 'scan'], found: 1 },
    { name: 'grep -rF', words: ['grep', '-rnF', '-f', 'secrets.txt'], found: 0 },
  ];
}

/** Real code: pieces of the TypeScript compiler. */
function writeScripts(folder: string): void {
  const code = readFileSync(join(MODULES, 'typescript/lib/typescript.js'));
  mkdirSync(folder);
  for (let index = 0; index < FILES; index++) {
    const start = (index % Math.floor(code.length / FILE_BYTES)) * FILE_BYTES;
    writeFileSync(join(folder, `${index}.js`), code.subarray(start, start + FILE_BYTES));
  }
}

/** Gives a folder in which each tool finds the same secrets, of 16 to 40 characters, and plants the last of them. */
function configure(root: string, count: number): string {
  const secrets = Array.from({ length: count }, (_, index) => ({
    name: `TOKEN_${index}`,
    value: createHash('sha256')
      .update(`${index}`)
      .digest('base64')
      .slice(0, 16 + 6 * (index % 5)),
  }));
  const files = {
    [`${count}/.env`]: secrets.map(({ name, value }) => `${name}=${value}`),
    [`${count}/secrets.txt`]: secrets.map(({ value }) => value),
    [`${count}/.env.schema`]: secrets.map(({ name }) => `# @sensitive\n${name}=\n`),
    [`${count}/config.mjs`]: [
      "import { createManager, field } from '@cfgstack/core';",
      "import { dotenv } from '@cfgstack/dotenv';",
      `export const schema = { ${secrets.map(({ name }) => `${name}: field.string({ secret: true })`)} };`,
      'export const manager = createManager().addValueProviders(dotenv());',
    ],
    [`large/${LEAK}`]: [`const token = '${secrets.at(-1)?.value}';`],
    [`small/${LEAK}`]: [`const token = '${secrets.at(-1)?.value}';`],
  };
  for (const [name, lines] of Object.entries(files)) {
    mkdirSync(join(root, name, '..'), { recursive: true });
    writeFileSync(join(root, name), `${lines.join('\n')}\n`);
  }
  return join(root, `${count}`);
}

function measure({ name, words: [file = '', ...argv], found }: Tool, target: string, cwd: string): Measure {
  const env = { PATH: process.env.PATH, HOME: cwd, NO_COLOR: '1', VARLOCK_TELEMETRY_DISABLED: '1' };
  const start = performance.now();
  const { status, output } = spawnSync(file, [...argv, target], {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const ms = performance.now() - start;
  const [, stdout, stderr, peak] = output;
  const named = new Set(`${stdout}${stderr}`.match(/\w+\.js(?=:\d)/g));
  if (status !== found || [...named].join() !== LEAK)
    throw new Error(`${name} does not find just the planted secret:\n${stdout}${stderr}`);
  return { ms, peakKiB: Number(peak) };
}
