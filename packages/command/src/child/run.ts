import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkMilliseconds } from '@cfgstack/remote';
import { type Argv, mistakeIn, type RunOptions } from '../options.js';
import { end } from './end.js';
import { whyFailed } from './failure.js';
import { start } from './start.js';
import { showsErrors } from './terminal.js';

const MIB = 1024 * 1024;
/** The end of stderr that is searched for a known cause. */
const KEPT_ERROR_LENGTH = 16_384;
/** An agent that the program has left running may hold stderr open for good. */
const LAST_WORDS_MS = 250;

interface Occasion {
  readonly signal: AbortSignal;
  readonly usesTerminal: boolean;
}

/** Runs the program, and gives all that it printed if it succeeded. What this throws starts with a verb. */
export async function run(argv: Argv, options: RunOptions, { signal, usesTerminal }: Occasion): Promise<Uint8Array> {
  const { timeout = 60_000, maxBytes = 16 * MIB } = options;
  try {
    checkMilliseconds('timeout', timeout);
  } catch (error) {
    throw new Error(`was not run: ${(error as Error).message}`);
  }
  const mistake = mistakeIn(argv, options);
  if (mistake) throw new Error(`was not run: ${mistake}`);
  signal.throwIfAborted();

  const stdin = usesTerminal ? 'inherit' : 'ignore';
  const child = await start(argv, options, [stdin, 'pipe', usesTerminal && showsErrors() ? 'inherit' : 'pipe']);
  return withinLimits(child, timeout, signal, outputOf(child, maxBytes));
}

/** Ends the program unless it gives its output in time. */
function withinLimits(
  child: ChildProcess,
  timeout: number,
  signal: AbortSignal,
  output: Promise<Uint8Array>,
): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => stop(new Error(whyLate(child, timeout))), timeout);
    const cancel = (): void => stop(signal.reason);
    let isOver = false;

    // All at once, since the application may exit as soon as its load has failed.
    function stop(reason: unknown): void {
      if (isOver) return;
      release();
      end(child);
      reject(reason);
    }

    function release(): void {
      isOver = true;
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    }

    signal.addEventListener('abort', cancel);
    if (signal.aborted) cancel();
    output.then(resolve, stop).finally(release);
  });
}

function whyLate({ exitCode }: ChildProcess, timeout: number): string {
  const limit = `the timeout of ${timeout} ms`;
  return exitCode === null
    ? `did not finish within ${limit}, and was ended; if it waits for an unlock, unlock it first, or else raise timeout`
    : `left a process behind that kept its output open past ${limit}; send that process's stdout elsewhere`;
}

async function outputOf(child: ChildProcess, maxBytes: number): Promise<Uint8Array> {
  const lastWords = listenTo(child.stderr);
  const exit = once(child, 'exit').then(async ([code, signal]) => {
    if (code !== 0) throw new Error(whyFailed(code, signal, await lastWords()));
  });
  const [output] = await Promise.all([bytesOf(child.stdout as Readable, maxBytes), exit]);
  return output;
}

async function bytesOf(stdout: Readable, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stdout.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > maxBytes) {
      const limit = maxBytes % MIB ? `${maxBytes} bytes` : `${maxBytes / MIB} MiB`;
      throw new Error(`printed more than the limit of ${limit}, and was ended; have it print less, or raise maxBytes`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Gives the function that tells what the program said last. That is `undefined` if it went to the terminal. */
function listenTo(stderr: Readable | null): () => Promise<string | undefined> {
  if (!stderr) return async () => undefined;
  let text = '';
  const closed = new Promise((resolve) => stderr.on('close', resolve).on('error', resolve));
  stderr.setEncoding('utf8').on('data', (more: string) => {
    text = (text + more).slice(-KEPT_ERROR_LENGTH);
  });
  // Bun and Deno give a stream that is no socket.
  (stderr as Partial<Socket>).unref?.();
  return () => Promise.race([closed, sleep(LAST_WORDS_MS)]).then(() => text);
}
