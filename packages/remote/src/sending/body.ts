import { throwAsNetworkError } from './failure.js';
import type { Incoming } from './types.js';

const MIB = 1024 * 1024;

/** Stops at the limit, whatever length the server announces. */
export async function readBody(body: Incoming['body'], maxBytes = 16 * MIB): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of body ?? []) {
      size += chunk.length;
      if (size > maxBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throwAsNetworkError(error);
  }
  if (size > maxBytes) {
    const limit = maxBytes % MIB ? `${maxBytes} bytes` : `${maxBytes / MIB} MiB`;
    throw new Error(`is larger than the limit of ${limit}; split it or raise maxBytes`);
  }

  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
