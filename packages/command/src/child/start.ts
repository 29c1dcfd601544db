import { type ChildProcess, type SpawnOptions, type StdioOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Argv, opened, type RunOptions } from '../options.js';
import { whyNotStarted } from './failure.js';

const ON_WINDOWS = process.platform === 'win32';

/** Starts the program. It is not detached, since it could then not open the terminal. */
export async function start(argv: Argv, options: RunOptions, stdio: StdioOptions): Promise<ChildProcess> {
  const [program = '', ...args] = argv.map(opened);
  const settings = { cwd: folderOf(options), env: variablesOf(options), stdio };
  const launch = ON_WINDOWS ? await launcherOnWindows() : spawn;
  try {
    const child = launch(program, args, settings);
    await once(child, 'spawn');
    return child;
  } catch (error) {
    throw new Error(whyNotStarted(program, error as NodeJS.ErrnoException));
  }
}

/** Checked here, since the system's error for an absent folder is that for an absent program. */
function folderOf({ cwd = '.' }: RunOptions): string {
  const folder = resolve(cwd instanceof URL ? fileURLToPath(cwd) : cwd);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  throw new Error(`was not run: ${folder} is not a folder; correct the cwd option`);
}

function variablesOf({ env = {} }: RunOptions): NodeJS.ProcessEnv {
  const given = Object.entries(env).map(([name, value]) => [name, value && opened(value)] as const);
  const idOf = (name: string): string => (ON_WINDOWS ? name.toUpperCase() : name);
  const replaced = new Set(given.map(([name]) => idOf(name)));
  const inherited = Object.entries(process.env).filter(([name]) => !replaced.has(idOf(name)));
  return Object.fromEntries([...inherited, ...given].filter(([, value]) => value !== undefined));
}

type Launcher = (program: string, args: string[], settings: SpawnOptions & { cwd: string }) => ChildProcess;

/**
 * Node finds and starts no .cmd file, which is what `az`, `gcloud` and npm's programs are on Windows. The libraries
 * are imported only there: they are CommonJS, which not every ES bundle can run.
 */
async function launcherOnWindows(): Promise<Launcher> {
  const [crossSpawn, which] = await Promise.all([import('cross-spawn'), import('which')]).catch(() => {
    throw new Error('was not run: cross-spawn and which did not load; leave @cfgstack/command out of the bundle');
  });
  return (program, args, settings) => {
    const variable = (wanted: string): string | undefined =>
      Object.entries(settings.env ?? {}).find(([name]) => name.toUpperCase() === wanted)?.[1];
    const name = /[/\\]/.test(program) ? resolve(settings.cwd, program) : program;
    const file = which.default.sync(name, { path: variable('PATH'), pathExt: variable('PATHEXT'), nothrow: true });
    // cross-spawn would hand an unknown name to cmd.exe.
    if (!file) throw Object.assign(new Error('no such program'), { code: 'ENOENT' });
    if (/\.(bat|cmd)$/i.test(file) && args.some((text) => /[\r\n]/.test(text))) {
      throw Object.assign(new Error('a line end for cmd.exe'), { code: 'LINE_END' });
    }
    return crossSpawn.default(resolve(file), args, settings);
  };
}
