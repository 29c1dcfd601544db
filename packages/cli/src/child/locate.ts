import { accessSync, constants, lstatSync, statSync } from 'node:fs';

/** What exists under a command's name, in the order in which a POSIX system tries it. */
export function locate(command: string, { PATH = '/usr/bin:/bin' }: NodeJS.ProcessEnv): string[] {
  const paths = command.includes('/') ? [command] : PATH.split(':').map((folder) => `${folder || '.'}/${command}`);
  return paths.filter((path) => holds(() => lstatSync(path)));
}

export function isExecutable(path: string): boolean {
  return holds(() => {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  });
}

function holds(look: () => unknown): boolean {
  try {
    return Boolean(look());
  } catch {
    return false;
  }
}
