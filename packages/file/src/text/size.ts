import { Fault } from '../fault.js';

export const MIB = 1024 * 1024;
const MAX_FILE_BYTES = 16 * MIB;

/** In UTF-8, no unit of a string takes more. */
const MAX_BYTES_A_UNIT = 3;

export function checkSize(size: number, maxBytes = MAX_FILE_BYTES): void {
  if (size > maxBytes) throw tooLarge(maxBytes);
}

export function checkTextSize(text: string, maxBytes = MAX_FILE_BYTES): void {
  if (isLargerThan(text, maxBytes)) throw tooLarge(maxBytes);
}

/** Counts bytes of UTF-8, where the length alone does not tell. */
export function isLargerThan(text: string, maxBytes: number): boolean {
  if (text.length * MAX_BYTES_A_UNIT <= maxBytes) return false;
  return text.length > maxBytes || new TextEncoder().encode(text).length > maxBytes;
}

function tooLarge(maxBytes: number): Fault {
  const limit = maxBytes % MIB ? `${maxBytes} bytes` : `${maxBytes / MIB} MiB`;
  return new Fault(`is larger than the limit of ${limit}; split it or raise maxBytes`);
}
