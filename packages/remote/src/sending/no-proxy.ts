import type { NodeModules } from './node-modules.js';

/** A host, or an IPv6 address in brackets, and a port if there is one. A bare IPv6 address does not match. */
const HOST_AND_PORT = /^(?:\[(.+)\]|([^:]+))(?::(\d+))?$/;

/** Whether the text of `NO_PROXY` lets `url` past the proxy. */
export function isExempt(url: URL, list: string, node: NodeModules): boolean {
  const host = hostOf(url).replace(/\.$/, '');
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return list
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      if (entry === '*') return true;
      const [, inBrackets, plain, wantedPort = port] = HOST_AND_PORT.exec(entry) ?? [];
      const pattern = inBrackets ?? plain ?? entry;
      return wantedPort === port && (node.net.isIP(host) ? isInRange(host, pattern, node) : isInDomain(host, pattern));
    });
}

/** Without the brackets of an IPv6 address. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

function isInDomain(host: string, pattern: string): boolean {
  const domain = pattern.replace(/^\*?\.|\.$/g, '');
  return host === domain || host.endsWith(`.${domain}`);
}

/** `pattern` is one address, or a range such as `10.0.0.0/8`. */
function isInRange(address: string, pattern: string, { net }: NodeModules): boolean {
  const [family, width] = net.isIPv4(address) ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, start = '', bits = width] = /^([^/]+)(?:\/(\d+))?$/.exec(pattern) ?? [];
  if (net.isIP(start) !== net.isIP(address) || Number(bits) > width) return false;
  const range = new net.BlockList();
  range.addSubnet(start, Number(bits), family);
  return range.check(address, family);
}
