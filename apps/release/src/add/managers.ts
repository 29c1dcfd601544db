import { existsSync } from 'node:fs';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { readManifest } from '../manifest.js';
import { Refusal } from '../refusal.js';
import { outsideEnvironment, run } from '../run.js';

export interface Manager {
  name: string;
  lockFile: string;
  /** An install that may change the lock file, which pnpm and Yarn forbid in CI unless they are told. */
  argv: string[];
  variables?: NodeJS.ProcessEnv;
}

const MANAGERS: Manager[] = [
  { name: 'npm', lockFile: 'package-lock.json', argv: ['install', '--no-audit', '--no-fund'] },
  { name: 'pnpm', lockFile: 'pnpm-lock.yaml', argv: ['install', '--no-frozen-lockfile'] },
  { name: 'yarn', lockFile: 'yarn.lock', argv: ['install'], variables: { YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' } },
];

const LOCK_FILES = {
  ...Object.fromEntries(MANAGERS.map(({ name, lockFile }) => [lockFile, name])),
  'npm-shrinkwrap.json': 'npm',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'deno.lock': 'deno',
};
const SETTINGS_FILES = { 'pnpm-workspace.yaml': 'pnpm', '.yarnrc.yml': 'yarn', '.yarnrc': 'yarn' };

const CHOOSE = 'Choose one with --with npm, --with pnpm or --with yarn.';

export function chooseManager(root: string, chosen: string | undefined): Manager {
  const name =
    chosen ??
    readManifest(root).packageManager?.split('@')[0] ??
    toldBy(LOCK_FILES, root) ??
    toldBy(SETTINGS_FILES, root) ??
    'npm';
  const manager = MANAGERS.find((known) => known.name === name);
  if (!manager) throw new Refusal(`This command cannot install with "${name}" in ${root}. ${CHOOSE}`);
  try {
    run(root, name, ['--version']);
  } catch (error) {
    throw new Refusal(`The project uses ${name}, which does not start. Install it.\n${(error as Error).message}`);
  }
  return manager;
}

export function install({ name, argv, variables }: Manager, root: string): void {
  const { status, signal } = spawn.sync(name, argv, {
    cwd: root,
    env: { ...outsideEnvironment(), ...variables },
    stdio: 'inherit',
  });
  if (status === 0) return;
  const ending = signal
    ? `was stopped by ${signal}.`
    : `failed in ${root}, for the reason above. Mend that, and try again.`;
  throw new Refusal(`"${name} install" ${ending}\nYour package.json, lock file and vendor folder are as they were.`);
}

function toldBy(managerByFile: Record<string, string>, root: string): string | undefined {
  const files = Object.keys(managerByFile).filter((file) => existsSync(join(root, file)));
  const [name, other] = new Set(files.map((file) => managerByFile[file]));
  if (other) throw new Refusal(`${root} has the files of several package managers: ${files.join(', ')}. ${CHOOSE}`);
  return name;
}
