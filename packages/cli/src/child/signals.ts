import { isatty } from 'node:tty';
import { stateOf } from './proc.js';
import { Witness } from './witness.js';

const PASSED_ON: readonly NodeJS.Signals[] = [
  'SIGHUP',
  'SIGINT',
  'SIGQUIT',
  'SIGTERM',
  'SIGUSR1',
  'SIGUSR2',
  'SIGALRM',
  'SIGWINCH',
];
const FROM_TERMINAL: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT', 'SIGWINCH'];

export interface Relay {
  /** The command has started. It gets the signals that came while it was starting. */
  begin(pid: number): void;
  end(): Promise<void>;
}

/**
 * Passes on each signal that has not reached the command by itself. One that was sent to the whole process group has,
 * as with Ctrl-C, and many tools take a second one as the order not to clean up.
 */
export function relaySignals(): Relay {
  const early: NodeJS.Signals[] = [];
  let command: { readonly pid: number; readonly witness: Witness } | undefined;
  let relayed = Promise.resolve();

  function send(signal: NodeJS.Signals): void {
    try {
      if (command) process.kill(command.pid, signal);
    } catch {
      // It has just ended, or now runs as another user.
    }
  }

  async function relay(signal: NodeJS.Signals): Promise<void> {
    if (!command) return;
    const { pid, witness } = command;
    const wasForGroup = (await witness.saw(signal)) ?? (isatty(0) && FROM_TERMINAL.includes(signal));
    const hasLeftGroup = stateOf(pid)?.group !== stateOf(process.pid)?.group;
    if (!wasForGroup || hasLeftGroup) send(signal);
  }

  for (const signal of PASSED_ON) {
    // A handler of the user's module could end this process before the command.
    const others = process.listeners(signal);
    process.on(signal, () => {
      if (command) relayed = relayed.then(() => relay(signal));
      else early.push(signal);
    });
    for (const listener of others) process.off(signal, listener);
  }
  // If the user's module brings this process down, the command must not go on with nobody to stop it.
  process.on('exit', () => send('SIGTERM'));

  return {
    begin(pid) {
      command = { pid, witness: new Witness(PASSED_ON) };
      for (const signal of early) send(signal);
    },
    async end() {
      const witness = command?.witness;
      command = undefined;
      await witness?.dismiss();
    },
  };
}
