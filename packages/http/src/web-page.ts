/** Enough for the comments that stand before a page's first tag. */
const SNIFFED_BYTES = 4096;

/** A page's first tag, after any comments and XML declaration. */
const PAGE_START = /^\s*(<[!?][^>]*>\s*)*<(!doctype html|html|head|body|meta|script|title|form)[\s>]/i;

/** A tag at the start, or a closing one on the first line. YAML's `<<:` is neither. */
const MARKUP = /^\s*(<[a-z!?]|.*<\/(a|p|h\d)>)/i;

/** The content type alone does not tell: Express and PHP give any text as `text/html` unless told otherwise. */
export function isWebPage(bytes: Uint8Array, headers: Headers): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, SNIFFED_BYTES));
  return PAGE_START.test(start) || (/html/i.test(headers.get('content-type') ?? '') && MARKUP.test(start));
}
