import { constants } from 'node:os';
import { inheritedDescriptors } from './child/descriptors.js';
import { holdingThread } from './child/holding-thread.js';
import { type Ending, type Launch, launchDirectly, type OutputReader } from './child/launch.js';
import { isUnderNohup, throughNohup } from './child/nohup.js';
import { relaySignals } from './child/signals.js';
import { CommandError } from './exit.js';

export type { Ending };

/** Node ignores or acts on some of the others, or they would leave a core dump of this process with its secrets. */
const RAISED_AGAIN: readonly NodeJS.Signals[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGKILL'];

let prepared: { launch: Launch; descriptors: number[]; ignoresHangup: boolean } | undefined;

/**
 * Notes how this process was started, and gets ready to start a command. Call it before the user's module can open
 * files or change variables. A thread then starts up while that module loads.
 */
export function prepareChild(): NonNullable<typeof prepared> {
  if (prepared) return prepared;
  const descriptors = inheritedDescriptors();
  const ignoresHangup = isUnderNohup();
  if (ignoresHangup) process.on('SIGHUP', () => {});
  prepared = { descriptors, ignoresHangup, launch: process.platform === 'linux' ? holdingThread() : launchDirectly };
  return prepared;
}

/** Runs a command with no shell, on this process's descriptors, and passes signals on to it. `read` takes its output. */
export async function runChild(
  command: readonly string[],
  env: NodeJS.ProcessEnv,
  read?: OutputReader,
): Promise<Ending> {
  try {
    if (process.platform !== 'win32') return await runOnPosix(command, env, read);
    const { runOnWindows } = await import('./child/windows.js');
    return await runOnWindows(command, env, read);
  } catch (error) {
    if (error instanceof CommandError) throw error;
    const { whyNotStarted } = await import('./child/not-started.js');
    throw whyNotStarted(command[0] ?? '', env, error as NodeJS.ErrnoException);
  }
}

async function runOnPosix(command: readonly string[], env: NodeJS.ProcessEnv, read?: OutputReader): Promise<Ending> {
  const { launch, descriptors, ignoresHangup } = prepareChild();
  const [file = '', ...args] = ignoresHangup ? throughNohup(command, env) : command;
  const stdio = Array.from({ length: Math.max(2, ...descriptors) + 1 }, (_, descriptor) =>
    descriptor <= 2 || descriptors.includes(descriptor) ? descriptor : 'ignore',
  );
  const start = read ? (await import('./child/pipes.js')).withPipes(launch, read) : launch;
  const relay = relaySignals();
  try {
    return await start({ file, args, options: { env: { ...env }, stdio } }, relay.begin);
  } finally {
    await relay.end();
  }
}

/** Ends this process as the command ended. */
export function endAs(ending: Ending): never {
  if (typeof ending === 'number') process.exit(ending);
  if (RAISED_AGAIN.includes(ending) && process.platform !== 'win32') {
    process.removeAllListeners(ending);
    process.kill(process.pid, ending);
  }
  // The code that a shell gives. A container's first process gets here too, since it cannot signal itself.
  process.exit(128 + constants.signals[ending]);
}
