import { Fault } from '../fault.js';
import { decode } from '../text/decode.js';
import { checkSize } from '../text/size.js';
import type { DecodeOptions } from '../types.js';
import { node } from './node.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist; create it or correct the path',
  EISDIR: 'is a directory where a file should be; a container makes one when the file to mount is absent',
  EACCES: 'cannot be read: permission denied; let the user of this process read it',
  ELOOP: 'is a link that leads back to itself; correct the link',
};

/**
 * Reads and decodes a file as the formats do, but keeps its line ends.
 * The message of what it throws goes after the file's name, and quotes none of its text.
 */
export function readTextFile(path: string, { encoding, maxBytes }: DecodeOptions = {}): string {
  return decode(readBytes(path, maxBytes), encoding);
}

/** Stops at the limit even for a pipe or a device, whose size is not known beforehand. */
export function readBytes(path: string, maxBytes?: number): Uint8Array {
  const { fs } = node;
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const stats = fs.fstatSync(descriptor);
    if (stats.isDirectory()) throw faultOf('EISDIR');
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
    throw error instanceof Fault ? error : faultOf((error as NodeJS.ErrnoException).code);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Words for one of the file system's error codes. */
export function faultOf(code: string | undefined, file?: string): Fault {
  const known = code === 'EPERM' ? 'EACCES' : code === 'ENOTDIR' ? 'ENOENT' : code;
  return new Fault(REASONS[known as string] ?? `cannot be read (${code})`, undefined, file);
}
