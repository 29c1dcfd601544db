import type { ParseContext } from '@cfgstack/file';
import type { YamlOptions } from './options.js';

/** Gives `undefined` on a runtime that cannot start a process. */
export type ChildProcessLoader = () => typeof import('node:child_process') | undefined;

/** What a shell command prints. Neither the command nor its error output goes into a message: both may hold secrets. */
export function runScript(
  command: string,
  { options, directory, fail }: ParseContext<YamlOptions>,
  loadChildProcess: ChildProcessLoader,
): string {
  const { scriptTimeout = 10_000, maxBytes = 16 * 1024 * 1024 } = options;
  const { spawnSync } = loadChildProcess() ?? fail('has a !script, which this runtime cannot run; use !variable');
  const ownGroup = process.platform !== 'win32';
  const settings = {
    shell: true,
    cwd: directory,
    // A process group of its own lets the time limit end what the shell started, too.
    detached: ownGroup,
    timeout: scriptTimeout,
    killSignal: 'SIGKILL' as const,
    maxBuffer: maxBytes,
  };
  const { pid, error, status, signal, stdout } = spawnSync(command, {
    ...settings,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  if (error) {
    try {
      if (ownGroup && pid) process.kill(-pid, 'SIGKILL');
    } catch {
      // The shell left nothing running.
    }
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ETIMEDOUT')
      fail(`has a !script that passed its time limit of ${scriptTimeout} ms; raise scriptTimeout`);
    if (code === 'ENOBUFS') fail(`has a !script that printed more than the limit of ${maxBytes} bytes; raise maxBytes`);
    fail(`has a !script that could not start (${code})`);
  }
  if (status !== 0) fail(`has a !script that ended with ${signal ?? `exit code ${status}`}; run it by hand to see why`);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(stdout);
  } catch {
    return fail('has a !script whose output is not UTF-8; encode it, as with base64');
  }
}
