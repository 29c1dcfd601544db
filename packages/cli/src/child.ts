import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { CommandError, EXIT } from './exit.js';

/** How a command ended: with an exit code, or by a signal. */
export type Ending = number | NodeJS.Signals;

const PASSED_ON: readonly NodeJS.Signals[] = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'];
/** A terminal sends these to the command too, and many tools take a second one as the order not to clean up. */
const FROM_KEYBOARD: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
/** Node ignores or acts on some of the others, or they would leave a core dump of this process with its secrets. */
const RAISED_AGAIN: readonly NodeJS.Signals[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGKILL'];

/** Runs a command with no shell, on this process's input and output, and passes signals on to it. */
export function runChild([command = '', ...args]: readonly string[], env: NodeJS.ProcessEnv): Promise<Ending> {
  return new Promise<Ending>((resolve, reject) => {
    for (const signal of PASSED_ON) {
      // A handler of the user's module could end this process before the command.
      process.removeAllListeners(signal);
      const hasReachedIt = isatty(0) && FROM_KEYBOARD.includes(signal);
      process.on(signal, () => hasReachedIt || child.kill(signal));
    }
    const child = spawn(command, args, { env, stdio: 'inherit' });
    // If the user's module brings this process down, the command must not go on with nobody to stop it.
    process.on('exit', () => child.kill());
    child.on('error', reject);
    child.on('exit', (code, signal) => resolve(signal ?? code ?? EXIT.usage));
  }).catch((error) => {
    throw whyNotStarted(command, error);
  });
}

/** Node's own messages may quote a variable's value. */
function whyNotStarted(command: string, { code }: NodeJS.ErrnoException): CommandError {
  if (code === 'ENOENT')
    return new CommandError(`${command} was not found; install it, or give its path`, EXIT.notFound);
  const causes: Record<string, string> = {
    EACCES: 'it is not an executable file',
    E2BIG: 'its variables are larger than the system allows',
  };
  return new CommandError(`cannot run ${command}: ${causes[code ?? ''] ?? code}`, EXIT.notExecutable);
}

/** Ends this process as the command ended. */
export function endAs(ending: Ending): never {
  if (typeof ending === 'number') process.exit(ending);
  if (RAISED_AGAIN.includes(ending)) {
    process.removeAllListeners(ending);
    process.kill(process.pid, ending);
  }
  // The code that a shell gives. A container's first process gets here too, since it cannot signal itself.
  process.exit(128 + constants.signals[ending]);
}
