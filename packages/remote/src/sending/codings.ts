import type { IncomingMessage } from 'node:http';
import type { NodeModules } from './node-modules.js';

const KNOWN = ['br', 'deflate', 'gzip', 'x-gzip'];

/** Each takes a decoder's memory, and no real server stacks more. */
const MAX_CODINGS = 5;

/** A body's compressions, in the order to undo them. As for `fetch`, there are none if one is not known. */
export function codingsOf(headers: Headers): string[] {
  const codings =
    headers
      .get('content-encoding')
      ?.toLowerCase()
      .split(/\s*,\s*/) ?? [];
  return codings.length <= MAX_CODINGS && codings.every((coding) => KNOWN.includes(coding)) ? codings.reverse() : [];
}

/** No compression is asked for, but an object store sends a file as it was stored. */
export function decompressed(response: IncomingMessage, headers: Headers, node: NodeModules): AsyncIterable<Buffer> {
  return codingsOf(headers).reduce<AsyncIterable<Buffer>>((body, coding) => decoded(body, coding, node), response);
}

async function* decoded(body: AsyncIterable<Buffer>, coding: string, node: NodeModules): AsyncIterable<Buffer> {
  const chunks = body[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  const decoder = decoderFor(coding, first.value, node);
  decoder.write(first.value);
  // A failure of the body destroys the decoder, which throws it.
  yield* node.stream.pipeline({ [Symbol.asyncIterator]: () => chunks }, decoder, () => {});
}

function decoderFor(coding: string, start: Buffer, { zlib }: NodeModules) {
  if (coding === 'br') return zlib.createBrotliDecompress();
  // Some servers send `deflate` bare. The first byte of zlib's wrapper ends in 8, and that of gzip's is 0x1f.
  const isWrapped = (start.readUInt8() & 0x0f) === 8 || start.readUInt8() === 0x1f;
  return coding === 'deflate' && !isWrapped ? zlib.createInflateRaw() : zlib.createUnzip();
}
