import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { EXIT } from '../exit.js';

/** How a command ended: with an exit code, or by a signal. */
export type Ending = number | NodeJS.Signals;

/** The arguments of `spawn`, as data that can go to another thread. */
export interface Plan {
  readonly file: string;
  readonly args: readonly string[];
  readonly options: Pick<SpawnOptions, 'env' | 'stdio'>;
}

/** Starts a process and waits for its end. If it cannot be started, the error has the system's `code`. */
export type Launch = (plan: Plan, onStart: (pid: number) => void) => Promise<Ending>;

export const launchDirectly: Launch = async ({ file, args, options }, onStart) => {
  const child = spawn(file, args, options);
  if (child.pid !== undefined) onStart(child.pid);
  return endingOf(child);
};

export function endingOf(child: ChildProcess): Promise<Ending> {
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code, signal) => resolve(signal ?? code ?? EXIT.usage));
  });
}
