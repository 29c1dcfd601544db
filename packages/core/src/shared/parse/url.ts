import type { UrlOptions } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';
import { checkUrlText, doubtAboutUrl, lacksScheme } from './url-text.js';

/** `file:./x` and `file://./x`, where a file URL has only absolute paths. */
const RELATIVE_FILE = /^file:(?![/\\]|[a-z]:)|^file:\/\/\.\.?\//i;
/** A host of digits and dots, which `new URL` reads as an IPv4 address of any length and base. */
const NUMERIC_HOST = /^\w+:\/\/(?:[^/?#]*@)?([\d.]+)(?:[:/?#]|$)/;

/** `whyNot` says what is wrong with text that is no URL. */
export function parseUrl(text: string, { protocols }: UrlOptions, whyNot?: (text: string) => string): URL {
  checkUrlText(text);
  const url = toUrl(text);
  if (!url || lacksScheme(text)) refuse(whyNot?.(text) ?? 'is not a URL; write it as in https://host');
  // `protocol` ends in a colon, which `protocols` may leave off.
  if (protocols && !protocols.some((allowed) => `${allowed}:`.startsWith(url.protocol))) {
    refuse(`must have a scheme of ${protocols.join(', ')}`);
  }
  return url;
}

export function adviseOnUrl(text: string, url: URL): string | undefined {
  if (RELATIVE_FILE.test(text)) {
    return 'has a relative path, which a file URL reads from the root; give the whole path, or keep the text with a string or uri';
  }
  const numericHost = NUMERIC_HOST.exec(text)?.[1];
  if (numericHost && numericHost !== url.hostname) {
    return 'has an address that is read as another; write four decimal numbers with no leading zeros';
  }
  return doubtAboutUrl(text);
}

function toUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    // Its error holds the text, which may hold a password.
    return undefined;
  }
}
