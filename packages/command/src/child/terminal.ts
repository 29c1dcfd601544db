import { isatty } from 'node:tty';

let lastTurn: Promise<unknown> = Promise.resolve();

/** Input that is not a terminal is the application's, and a program must not use it up. */
export const hasTerminal = (): boolean => isatty(0);

/** Many programs ask on stderr. One that is not a terminal is a log, which must not get what they print. */
export const showsErrors = (): boolean => isatty(2);

/** Runs one task at a time, so that two programs never ask at once, and one unlock can serve the next. */
export function inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
  const result = lastTurn.then(task);
  lastTurn = Promise.allSettled([result]).then(() => {});
  return result;
}
