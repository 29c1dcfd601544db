import { Secret } from '@cfgstack/core';
import { checkMilliseconds } from '@cfgstack/remote';
import type { EtcdOptions, EtcdTlsOptions } from './options.js';

/** The options, checked and with their defaults. */
export interface Settings {
  /** Without a last `/`. */
  readonly endpoints: readonly string[];
  /** With its last `/`, which keeps `/app` from reading `/application`. */
  readonly prefix: string;
  readonly user?: { readonly name: string; readonly password: string };
  readonly tls: EtcdTlsOptions;
  readonly timeout: number;
  readonly heartbeat: number;
}

export const withSlash = (prefix = '/'): string => `${prefix}`.replace(/\/?$/, '/');

/** A bad endpoint is named by its position, since it may hold a password. */
function endpointOf(text: string, index: number): string {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url || url.search || url.hash) {
    throw new Error(`endpoint ${index + 1} must be a URL such as http://host:2379 or https://host:2379`);
  }
  if (url.username || url.password) {
    throw new Error(`endpoint ${index + 1} holds a login; move it to the username and password options`);
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

export function settingsOf(options: EtcdOptions): Settings {
  const { username, tls = {}, timeout = 5000, heartbeat = 30_000 } = options;
  const endpoints = [options.endpoints ?? []]
    .flat()
    .flatMap((given) => `${given}`.split(','))
    .map((text) => text.trim())
    .filter(Boolean)
    .map(endpointOf);
  if (!endpoints[0]) throw new Error("the endpoints option is empty; give a member's URL, such as http://host:2379");
  if (options.prefix === '') throw new Error('the prefix option is empty; give one such as /app, or / for the root');

  const password = options.password instanceof Secret ? options.password.reveal() : options.password;
  if (!username !== !password) throw new Error('the username and password options go together; give both or neither');
  if (!tls.cert !== !tls.key) throw new Error('the tls.cert and tls.key options go together; give both or neither');
  const plain = endpoints.find((endpoint) => endpoint.startsWith('http:'));
  if (plain && (tls.ca || tls.cert)) throw new Error(`the tls option is set, but ${plain} is not encrypted; use https`);

  return {
    endpoints: [...new Set(endpoints)],
    prefix: withSlash(options.prefix),
    user: username && password ? { name: username, password } : undefined,
    tls,
    timeout: checkMilliseconds('timeout', timeout),
    heartbeat: checkMilliseconds('heartbeat', heartbeat),
  };
}
