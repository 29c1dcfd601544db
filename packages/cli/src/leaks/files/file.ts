import { closeSync, openSync, type PathLike, readSync } from 'node:fs';

/** Something to search. Read all of it before you ask for the next one. */
export interface File {
  /** From the working directory. It may hold a secret. */
  readonly name: string;
  /** A chunk is valid only until the next. Throws an error with a `code` if the file cannot be read. */
  read(): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

const buffer = Buffer.allocUnsafe(2 ** 18);

export function* chunksOf(path: PathLike): Generator<Uint8Array> {
  const descriptor = openSync(path, 'r');
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Stands for a file or folder that could not even be looked at. */
export const unreadable = (name: string, error: unknown): File => ({
  name,
  read() {
    throw error;
  },
});
