import { type Answer, throwAsNetworkError } from './transport.js';

const MIB = 1024 * 1024;

/** Enough for the comments that stand before a page's first tag. */
const SNIFFED_BYTES = 4096;

/** A page's first tag, after any comments and XML declaration. */
const PAGE_START = /^\s*(<[!?][^>]*>\s*)*<(!doctype html|html|head|body|meta|script|title|form)[\s>]/i;

/** A tag at the start, or a closing one on the first line. YAML's `<<:` is neither. */
const MARKUP = /^\s*(<[a-z!?]|.*<\/(a|p|h\d)>)/i;

/** Stops at the limit, whatever length the server announces. */
export async function readBody({ body }: Answer, maxBytes = 16 * MIB): Promise<Uint8Array<ArrayBuffer>> {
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

/** The content type alone does not tell: Express and PHP give any text as `text/html` unless told otherwise. */
export function isWebPage(bytes: Uint8Array, headers: Headers): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, SNIFFED_BYTES));
  return PAGE_START.test(start) || (/html/i.test(headers.get('content-type') ?? '') && MARKUP.test(start));
}
