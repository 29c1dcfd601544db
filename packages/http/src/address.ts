import { Secret } from '@cfgstack/core';
import { basicLoginOf } from '@cfgstack/remote';
import type { Address } from './options.js';

/** The URL as it may be shown. A query or a login often holds a credential, and the path of a `Secret` may. */
export function labelOf(address: Address): string {
  const url = parseUrl(textOf(address));
  if (!url) return 'the URL';
  return address instanceof Secret ? `${url.origin}/${address}` : url.origin + url.pathname;
}

/** Splits off a login, which `fetch` refuses in a URL, as the value of an `authorization` header. */
export function targetOf(address: Address): { url: URL; authorization?: string } {
  const url = parseUrl(textOf(address));
  if (!url) throw new Error('is not an http or https URL; give one such as https://config.example.com/app.yaml');
  const authorization = basicLoginOf(url);
  return authorization ? { url: withoutLogin(url), authorization } : { url };
}

/** Where a redirect leads. A login in it is dropped, since it is not ours to send. */
export function redirectOf(from: URL, location: string | null): URL {
  const url = location ? parseUrl(location, from) : undefined;
  if (!url) throw new Error("redirects, but to no http or https URL; check the server's Location header");
  if (from.protocol === 'https:' && url.protocol === 'http:') {
    throw new Error(`redirects to ${url.origin}, which is not encrypted; make the server redirect to https`);
  }
  return withoutLogin(url);
}

function textOf(address: Address): string {
  return `${address instanceof Secret ? address.reveal() : address}`;
}

function parseUrl(text: string, base?: URL): URL | undefined {
  try {
    const url = new URL(text, base);
    return url.protocol === 'http:' || url.protocol === 'https:' ? url : undefined;
  } catch {
    return undefined;
  }
}

function withoutLogin({ origin, pathname, search }: URL): URL {
  return new URL(origin + pathname + search);
}
