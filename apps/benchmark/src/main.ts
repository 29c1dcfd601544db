import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { commandLine } from './command-line.js';
import { compare } from './compare.js';
import { CONTESTS } from './contests.js';
import { growth, SIZES } from './growth.js';
import { bundled, installed, type Mode, onNode } from './modes.js';
import { scan } from './scan.js';
import { bundleSize, CORE_AND_ENV, TINY_CORE_AND_ENV } from './size.js';
import { typeCheck } from './type-check.js';

function printTable(heading: readonly string[], rows: readonly (readonly string[])[]): void {
  for (const row of [heading, heading.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`);
  console.log();
}

const cwd = mkdtempSync(join(tmpdir(), 'cfgstack-benchmark-'));

function printContests(mode: Mode): void {
  printTable(
    ['job', 'library', 'cold ms', 'warm µs', 'bundle kB', 'peak MiB'],
    CONTESTS.flatMap((contest) => compare(contest, mode, cwd)),
  );
}

const PARTS: Readonly<Record<string, () => void>> = {
  peers: () => printContests(installed),
  bundled: () => printContests(bundled(cwd)),
  node24: () => printContests(onNode(24)),
  run: () => printTable(['tool', 'ms'], commandLine(cwd)),
  scan: () => printTable(['secrets', 'tool', '200 MB, ms', 'one line, ms', 'peak MiB'], scan(cwd)),
  size: () =>
    printTable(
      ['with env', 'bytes'],
      [
        ['core', `${bundleSize(CORE_AND_ENV)}`],
        ['core/mini', `${bundleSize(TINY_CORE_AND_ENV)}`],
      ],
    ),
  growth: () => printTable(['load ms / explain ms / MiB', ...SIZES.map((size) => `${size} fields`)], growth()),
  types: () => printTable(['fields', 'tsc ms'], typeCheck(cwd)),
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}"; choose among ${Object.keys(PARTS).join(', ')}`);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  for (const name of chosen) PARTS[name]?.();
} finally {
  rmSync(cwd, { recursive: true });
}
