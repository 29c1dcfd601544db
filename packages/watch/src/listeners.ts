import type { ConfigChange, WatchOptions } from './types.js';

export const toError = (thrown: unknown): Error =>
  typeof (thrown as Error | undefined)?.message === 'string'
    ? (thrown as Error)
    : new Error(typeof thrown === 'string' ? thrown : 'Something other than an Error was thrown', { cause: thrown });

async function attempt(call: () => unknown, otherwise: (thrown: unknown) => void): Promise<void> {
  try {
    await call();
  } catch (thrown) {
    otherwise(thrown);
  }
}

const print = (error: Error): void => console.error(`Configuration watch: ${error.message}`);

/** The user's listeners, made safe: none that throws or rejects can stop the watch or the process. */
export function listenersOf<Config>({ onChange, onError = print }: WatchOptions<Config>): {
  changed(change: ConfigChange<Config>): void;
  failed(thrown: unknown): void;
} {
  const failed = (thrown: unknown): void =>
    void attempt(
      () => onError(toError(thrown)),
      (again) => console.error('Configuration watch: onError failed:', again),
    );
  return { failed, changed: (change) => void attempt(() => onChange?.(change), failed) };
}
