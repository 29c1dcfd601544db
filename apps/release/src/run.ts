import { delimiter } from 'node:path';
import spawn from 'cross-spawn';
import { REPOSITORY } from './packages.js';

/** Runs a program to its end and gives its output. A failure throws, with all that it printed. */
export function run(cwd: string, command: string, argv: readonly string[], variables: NodeJS.ProcessEnv = {}): string {
  const { status, error, stdout, stderr } = spawn.sync(command, argv, {
    cwd,
    env: { ...outsideEnvironment(), ...variables },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0)
    throw new Error(`${[command, ...argv].join(' ')} failed in ${cwd}\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** npm and pnpm hand their settings and this checkout's tools to scripts. Neither may reach another project. */
export function outsideEnvironment(): NodeJS.ProcessEnv {
  const isOwnTools = (folder: string): boolean => folder.startsWith(REPOSITORY) && folder.endsWith('.bin');
  const withoutOwnTools = (path = ''): string =>
    path
      .split(delimiter)
      .filter((folder) => !isOwnTools(folder))
      .join(delimiter);
  return Object.fromEntries(
    Object.entries(process.env)
      .filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name))
      .map(([name, value]) => [name, /^path$/i.test(name) ? withoutOwnTools(value) : value]),
  );
}
