import type { UrlOptions } from '../contracts/options.js';
import { refuse } from '../values/refusal.js';

/** `localhost:5432` and `user:pw@host`, which `new URL` takes, with the host or the user as the scheme. */
const LACKS_SCHEME = /^(?!mailto:)[^:]+:(?:\d+(?:$|[/?])|[^/]*@)/;

export function parseUrl(text: string, { protocols }: UrlOptions): URL {
  const url = toUrl(text);
  if (!url || LACKS_SCHEME.test(text)) refuse('is not a URL with a scheme, as in https://host');
  // `protocol` ends in a colon, which `protocols` may leave off.
  if (protocols && !protocols.some((allowed) => `${allowed}:`.startsWith(url.protocol))) {
    refuse(`must have a scheme of ${protocols.join(', ')}`);
  }
  return url;
}

function toUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    // Its error holds the text, which may hold a password.
    return undefined;
  }
}
