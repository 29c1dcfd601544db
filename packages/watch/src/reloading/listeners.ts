import { ConfigError, hidePasswords } from '@cfgstack/core';
import type { ConfigChange, WatchOptions } from '../types.js';

/** The user's listeners, made safe: none that throws or rejects can stop the watch or the process. */
export interface Listeners {
  changed(change: ConfigChange<unknown>): void;
  failed(thrown: unknown): void;
}

export function listenersOf({ onChange, onError = print }: WatchOptions<unknown>): Listeners {
  const failed = (thrown: unknown): void =>
    void attempt(
      () => onError(toError(thrown)),
      (again) => console.error('Configuration watch: onError failed:', again),
    );
  return { failed, changed: (change) => void attempt(() => onChange?.(change), failed) };
}

export function toError(thrown: unknown): Error {
  if (hasMessage(thrown)) return thrown;
  return new Error(typeof thrown === 'string' ? thrown : 'Something other than an Error was thrown', { cause: thrown });
}

/** Not `instanceof`, which fails for an error from another realm. */
function hasMessage(thrown: unknown): thrown is Error {
  return typeof (thrown as Error | undefined)?.message === 'string';
}

async function attempt(call: () => unknown, otherwise: (thrown: unknown) => void): Promise<void> {
  try {
    await call();
  } catch (thrown) {
    otherwise(thrown);
  }
}

function print(error: Error): void {
  // Core has redacted its own errors.
  const text = error instanceof ConfigError ? error.message : hidePasswords(messageWithCauses(error));
  console.error(`Configuration watch: ${text}`);
}

/** "fetch failed" alone does not help. A cause that the message already quotes is left out. */
function messageWithCauses(error: Error): string {
  const chain = new Set<Error>();
  for (let link: unknown = error; hasMessage(link) && !chain.has(link); link = link.cause) chain.add(link);
  return [...chain].reduce(
    (text, { message }) => (text.includes(message) ? text : `${text}: ${message}`),
    error.message,
  );
}
