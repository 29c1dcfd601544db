import type { Input, Outcome, Reply } from './messages.js';
// A worker keeps the schema's code away from the page, and can be stopped. An inline one also inherits the page's
// content security policy, which one that has a URL of its own does not.
import LoadWorker from './worker.js?worker&inline';

const LIMIT_SECONDS = 5;

export interface Runner {
  /** Loads this input. One that still waits for its turn is dropped. */
  run(input: Input): void;
  stop(): void;
}

/** Loads one input at a time, and tells the outcome of the latest. */
export function createRunner(onOutcome: (outcome: Outcome) => void): Runner {
  let worker: Worker | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isBusy = false;
  let waiting: Input | undefined;

  function run(input: Input): void {
    waiting = isBusy ? input : undefined;
    if (isBusy) return;
    isBusy = true;
    worker ??= start();
    worker.postMessage(input);
  }

  function start(): Worker {
    const started = new LoadWorker();
    started.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data === 'started') timer = setTimeout(giveUp, LIMIT_SECONDS * 1000);
      else finish(data);
    };
    started.onerror = ({ message }) => fail(`The load stopped: ${message ?? 'the browser could not start a worker'}`);
    return started;
  }

  function giveUp(): void {
    fail(`The schema did not finish in ${LIMIT_SECONDS} seconds, and was stopped. Look for an endless loop.`);
  }

  function fail(failure: string): void {
    stop();
    finish({ failure });
  }

  function finish(outcome: Outcome): void {
    clearTimeout(timer);
    isBusy = false;
    if (waiting) run(waiting);
    else onOutcome(outcome);
  }

  function stop(): void {
    clearTimeout(timer);
    worker?.terminate();
    worker = undefined;
  }

  return { run, stop };
}
