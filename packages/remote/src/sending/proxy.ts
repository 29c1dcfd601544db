import { Secret } from '@cfgstack/core';
import { isExempt } from './no-proxy.js';
import { importNodeModules } from './node-modules.js';
import type { ProxyOption } from './types.js';

/** The proxy through which `url` is asked, if any. */
export async function proxyFor(url: URL, option: ProxyOption | undefined): Promise<URL | undefined> {
  if (!option) return undefined;
  if (option !== true) return proxyAt(option instanceof Secret ? option.reveal() : option, 'the proxy option');

  const chosen = variable(url.protocol === 'https:' ? 'https_proxy' : 'http_proxy');
  if (!chosen || isExempt(url, variable('no_proxy')?.value ?? '', await importNodeModules())) return undefined;
  return proxyAt(chosen.value, chosen.name);
}

/** As in curl, the name in lower case wins, and an empty variable is unset. */
function variable(lowerCase: string): { name: string; value: string } | undefined {
  for (const name of [lowerCase, lowerCase.toUpperCase()]) {
    const value = globalThis.process?.env[name]?.trim();
    if (value) return { name, value };
  }
  return undefined;
}

/** A bad address is not shown, since it may hold a password. */
function proxyAt(address: unknown, source: string): URL {
  const text = `${address}`;
  // `proxy:3128` is usual. A word alone, such as the text `true`, is more likely a mistake than a host.
  const whole = /^[^/]+:\d+\/?$/.test(text) ? `http://${text}` : text;
  if (/^https?:\/\//i.test(whole) && URL.canParse(whole)) return new URL(whole);
  throw new Error(`was not asked: ${source} must be an http or https URL, such as http://proxy.internal:3128`);
}
