import { createHash } from 'node:crypto';
import type { ReadContext, Source, ValueProvider } from '@cfgstack/core';
import { pollingProvider } from '@cfgstack/remote';
import { run } from './child/run.js';
import { hasTerminal, inTurn } from './child/terminal.js';
import type { Argv, RunOptions } from './options.js';

/** `run` keeps the time itself, since it must end the program, and a wait for the terminal does not count. */
const NO_TIMEOUT = 2 ** 31 - 1;

/** What becomes of the output. */
interface Use {
  /** Starts each error's message. */
  readonly place: string;
  /** While this gives false, a poll does not run the program. */
  isWanted?(): boolean;
  sources(output: Uint8Array, context: ReadContext): Source[] | Promise<Source[]>;
}

/** A provider that runs the program at each load and each poll. */
export function programProvider(argv: Argv, options: RunOptions, use: Use): ValueProvider {
  function providerOf(fetch: (signal: AbortSignal) => Promise<Uint8Array>): ValueProvider {
    const fingerprint = (output: Uint8Array): string => createHash('sha256').update(output).digest('hex');
    return pollingProvider(
      { name: 'command', place: use.place, fetch, fingerprint, sources: use.sources },
      { timeout: NO_TIMEOUT, interval: options.interval },
    );
  }

  const attended = providerOf((signal) => inTurn(() => run(argv, options, { signal, usesTerminal: true })));
  const unattended = providerOf(async (signal) =>
    use.isWanted?.() === false ? new Uint8Array() : run(argv, options, { signal, usesTerminal: false }),
  );

  return {
    ...unattended,
    read(context) {
      // By the time of a reload, the terminal is the application's.
      const mayAsk = options.terminal !== false && !context.reloading && hasTerminal();
      return (mayAsk ? attended : unattended).read(context);
    },
  };
}
