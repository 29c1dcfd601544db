import { spawnSync } from 'node:child_process';

/** Runs a program to its end and gives its output. A failure throws, with all that it printed. */
export function run(cwd: string, command: string, argv: readonly string[], variables: NodeJS.ProcessEnv = {}): string {
  // npm and pnpm hand their own settings to scripts, and these would leak into an install elsewhere.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  );
  const env = { ...Object.fromEntries(inherited), ...variables };
  const { status, error, stdout, stderr } = spawnSync(command, argv, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0)
    throw new Error(`${[command, ...argv].join(' ')} failed in ${cwd}\n${error?.message ?? stdout + stderr}`);
  return stdout;
}
