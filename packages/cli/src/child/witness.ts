import { type ChildProcess, spawn } from 'node:child_process';
import { constants } from 'node:os';
import { type Ending, endingOf } from './launch.js';

interface Shell {
  readonly child: ChildProcess;
  readonly ending: Promise<Ending | undefined>;
}

/**
 * Node does not say to whom a signal was sent. So an idle shell waits in this process group, where only a signal for
 * the whole group reaches it. It ends with that signal's number, and otherwise answers each line with a line.
 */
export class Witness {
  readonly #script: string;
  #shell: Shell | undefined;

  constructor(signals: readonly NodeJS.Signals[]) {
    const traps = signals.map((signal) => `trap 'exit ${constants.signals[signal]}' ${signal.slice('SIG'.length)}`);
    this.#script = [...traps, 'while read -r line; do echo; done'].join('; ');
    this.#shell = this.#start();
  }

  /** Whether the group got this signal, or `undefined` on a system with no shell. Ask one question at a time. */
  async saw(signal: NodeJS.Signals): Promise<boolean | undefined> {
    if (!this.#shell) return undefined;
    const { child, ending } = this.#shell;
    const answer = new Promise<'alive'>((resolve) => child.stdout?.once('data', () => resolve('alive')));
    child.stdin?.write('\n');
    const outcome = await Promise.race([answer, ending]);
    if (outcome === undefined) return undefined;
    if (outcome !== 'alive') this.#shell &&= this.#start();
    return outcome === signal || outcome === constants.signals[signal];
  }

  /** Waits for the shell's end, since a container may have nothing that would collect it later. */
  async dismiss(): Promise<void> {
    const shell = this.#shell;
    this.#shell = undefined;
    if (shell?.child.pid !== undefined) shell.child.kill('SIGKILL');
    await shell?.ending;
  }

  #start(): Shell | undefined {
    try {
      const child = spawn('/bin/sh', ['-c', this.#script], { env: {}, stdio: ['pipe', 'pipe', 'ignore'] });
      // A write fails once it has ended, which `ending` tells.
      child.stdin?.on('error', () => {});
      return { child, ending: endingOf(child).catch(() => undefined) };
    } catch {
      return undefined;
    }
  }
}
