import type { AnyOptions } from '../schema/options.js';
import { refuse } from './refuse.js';

export const parseUrl = (text: string, { protocols }: AnyOptions): URL => {
  let url: URL | undefined;
  try {
    url = new URL(text);
  } catch {
    // Its error holds the text, which may hold a password.
  }
  // `localhost:5432` and `user:pw@host` parse, with the host or the user as their scheme.
  if (!url || /^(?!mailto:)[^:]+:(\d+($|[/?])|[^/]*@)/.test(text)) {
    return refuse('is not a URL with a scheme, as in https://host');
  }
  // `protocol` ends in a colon, which `protocols` may leave off.
  if (protocols?.every((allowed) => !`${allowed}:`.startsWith(url.protocol)))
    refuse(`must have a scheme of ${protocols.join(', ')}`);
  return url;
};
