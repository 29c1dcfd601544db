import { decode } from './decode.js';
import { Fault } from './fault.js';
import { fs } from './fs.js';
import type { DecodeOptions } from './types.js';

const MIB = 1024 * 1024;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist; create it or correct the path',
  EISDIR: 'is a directory where a file should be; a container makes one when the file to mount is absent',
  EACCES: 'cannot be read: permission denied; let the user of this process read it',
  ELOOP: 'is a link that leads back to itself; correct the link',
};

export function faultOf(code: string | undefined, file: string): Fault {
  const known = code === 'EPERM' ? 'EACCES' : code === 'ENOTDIR' ? 'ENOENT' : code;
  return new Fault(REASONS[known as string] ?? `cannot be read (${code})`, undefined, file);
}

export function checkSize(size: number, maxBytes = 16 * MIB): void {
  if (size <= maxBytes) return;
  const limit = maxBytes % MIB ? `${maxBytes} bytes` : `${maxBytes / MIB} MiB`;
  throw new Fault(`is larger than the limit of ${limit}; split it or raise maxBytes`);
}

/** Stops at the limit even for a pipe or a device, whose size is not known beforehand. */
export function readBytes(path: string, maxBytes?: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const stats = fs.fstatSync(descriptor);
    if (stats.isDirectory()) throw faultOf('EISDIR', path);
    const { size } = stats;
    checkSize(size, maxBytes);
    let buffer = Buffer.allocUnsafe(size + 1024);
    for (let length = 0; ; ) {
      const count = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
      checkSize(length, maxBytes);
      if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
    }
  } catch (error) {
    throw error instanceof Fault ? error : faultOf((error as NodeJS.ErrnoException).code, path);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/**
 * Reads and decodes a file as the formats do, but keeps its line ends.
 * The message of what it throws goes after the file's name, and quotes none of its text.
 */
export const readTextFile = (path: string, { encoding, maxBytes }: DecodeOptions = {}): string =>
  decode(readBytes(path, maxBytes), encoding);
