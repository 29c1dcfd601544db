import { refuse } from '@cfgstack/core';
import ipaddr from 'ipaddr.js';

/** ipaddr.js also takes `1.2.3` and `010.0.0.1`, on whose meaning programs disagree. */
function parseV4(text: string): ipaddr.IPv4 {
  if (ipaddr.IPv4.isValidFourPartDecimal(text)) return ipaddr.IPv4.parse(text);
  return refuse(
    /^[\d.]+$/.test(text) && /(^|\.)0\d/.test(text)
      ? 'has a leading zero, which some programs read as octal; drop it'
      : 'is not an IP address; use four numbers from 0 to 255, such as 192.0.2.1, or IPv6, such as 2001:db8::1',
  );
}

function parseV6(text: string): ipaddr.IPv6 {
  // ipaddr.js would read `::1.2.3.4` as `::ffff:1.2.3.4`, and knows fewer zone names than interfaces have.
  const groups = text
    .replace(/%[\w.-]+$/, '')
    .replace(/(?<=:)[^:.]*\.[^:]*$/, (v4) => parseV4(v4).toIPv4MappedAddress().toNormalizedString().slice(15));
  if (!/[^\da-f:]|[^:]{5}/i.test(groups) && ipaddr.IPv6.isValid(groups)) return ipaddr.IPv6.parse(groups);
  return refuse('is not an IP address; use one such as 192.0.2.1 or 2001:db8::1, with no brackets or port');
}

/** An address in a form that every program reads alike. */
export function parseAddress(text: string, version?: 4 | 6): ipaddr.IPv4 | ipaddr.IPv6 {
  const address = text.includes(':') ? parseV6(text) : parseV4(text);
  if (version && address.kind() !== `ipv${version}`) refuse(`is not IPv${version}; use an IPv${version} address`);
  return address;
}
