import { createHash } from 'node:crypto';
import type { ReadContext, Source, ValueProvider } from '@cfgstack/core';
import { pollingProvider } from '@cfgstack/remote';
import { run } from './child/run.js';
import { hasTerminal, inTurn } from './child/terminal.js';
import type { Argv, RunOptions } from './options.js';
import { isFolderListing } from './pass.js';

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

  async function outputOf(signal: AbortSignal, usesTerminal: boolean): Promise<Uint8Array> {
    const output = await run(argv, options, { signal, usesTerminal });
    if (isFolderListing(argv, output)) throw new Error('printed a list of entries; name an entry, not a folder');
    return output;
  }

  const attended = providerOf((signal) => inTurn(() => outputOf(signal, true)));
  const unattended = providerOf(async (signal) =>
    use.isWanted?.() === false ? new Uint8Array() : outputOf(signal, false),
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
