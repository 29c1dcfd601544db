import type { FieldFactory } from '@cfgstack/core';
import ipaddr from 'ipaddr.js';
import { parseAddress } from './address.js';
import { checkChoice, defineType, refuse } from './define.js';
import type { IpOptions } from './ip.js';

/** A network, such as `10.0.0.0/8`. */
export interface Cidr {
  /** Its first address, as written. */
  readonly address: string;
  readonly prefixLength: number;
  readonly version: 4 | 6;
}

function parse(text: string, only?: 4 | 6): Cidr {
  const [, address = '', length] =
    /^([^/%]+)\/(0|[1-9]\d*)$/.exec(text) ??
    refuse('is not a network; use an address and a length, such as 10.0.0.0/8');
  const parsed = parseAddress(address, only);
  const [version, bits, family] = address.includes(':')
    ? ([6, 128, ipaddr.IPv6] as const)
    : ([4, 32, ipaddr.IPv4] as const);
  const prefixLength = Number(length);
  if (prefixLength > bits) refuse(`has too long a prefix; use at most /${bits}`);
  const network = family.networkAddressFromCIDR(`${parsed.toNormalizedString()}/${length}`);
  if (network.toNormalizedString() !== parsed.toNormalizedString()) {
    refuse(`may mean a network or one of its hosts; write ${network}/${length} or ${address}/${bits}`);
  }
  return { address, prefixLength, version };
}

/** An IPv4 or IPv6 network. An address with bits set beyond the prefix is refused. */
export const cidr: FieldFactory<Cidr, IpOptions> = defineType<Cidr, IpOptions>(
  'cidr',
  ({ version }) => {
    checkChoice('version', version, [4, 6]);
    return { parse: (text) => parse(text, version), format: (value) => `${value?.address}/${value?.prefixLength}` };
  },
  { own: ['version'] },
);
