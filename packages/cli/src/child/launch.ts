import { type ChildProcess, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { EXIT } from '../exit.js';

/** How a command ended: with an exit code, or by a signal. */
export type Ending = number | NodeJS.Signals;

/** The arguments of `spawn`, as data that can go to another thread. */
export interface Plan {
  readonly file: string;
  readonly args: readonly string[];
  readonly options: { readonly env: NodeJS.ProcessEnv; readonly stdio: (number | 'ignore' | 'pipe')[] };
}

/** Starts a process and waits for its end. If it cannot be started, the error has the system's `code`. */
export type Launch = (plan: Plan, onStart: (pid: number) => void) => Promise<Ending>;

/** Takes a command's two outputs, which would otherwise be this process's own. The first may carry both. */
export type OutputReader = (stdout: Readable, stderr?: Readable) => void;

/** A `Launch` on this thread. `read` gets the outputs, if the plan makes them pipes. */
export async function launchDirectly(
  { file, args, options }: Plan,
  onStart: (pid: number) => void,
  read?: OutputReader,
): Promise<Ending> {
  const child = spawn(file, args, options);
  if (child.pid !== undefined) onStart(child.pid);
  return endingOf(child, read);
}

export function endingOf(child: ChildProcess, read?: OutputReader): Promise<Ending> {
  if (child.stdout && child.stderr) read?.(child.stdout, child.stderr);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => resolve(signal ?? code ?? EXIT.usage));
  });
}
