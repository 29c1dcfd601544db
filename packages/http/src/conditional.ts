/**
 * Servers such as nginx make both validators from the file's size and its time in whole seconds. Until that second
 * has passed by the server's clock, another edit of the same size can get the same ones.
 */
const SETTLED_MS = 2000;

/** A build may give every file the same time, so after this many answers of "not modified" the file is read again. */
const MAX_USES = 9;

/** What asks a server whether a file has changed. */
export interface Validator {
  /** The URL that gave it. A redirect may come to lead to another file. */
  readonly href: string;
  readonly headers: Readonly<Record<string, string>>;
  /** How often the server has said "not modified" to it. */
  readonly uses: number;
}

/** The validator of a response, if it has one that can be trusted. */
export function validatorOf({ href }: URL, received: Headers): Validator | undefined {
  const tag = received.get('etag');
  const modified = received.get('last-modified');
  const now = Date.parse(received.get('date') ?? '') || Date.now();
  if (modified && now - Date.parse(modified) < SETTLED_MS) return undefined;
  if (tag) return { href, headers: { 'if-none-match': tag }, uses: 0 };
  return modified ? { href, headers: { 'if-modified-since': modified }, uses: 0 } : undefined;
}

/** The headers that make a request for `url` conditional, or none. */
export function conditionOf(validator: Validator | undefined, url: URL): Validator['headers'] {
  return validator?.href === url.href && validator.uses < MAX_USES ? validator.headers : {};
}
