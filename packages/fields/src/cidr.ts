import { type FieldFactory, refuse } from '@cfgstack/core';
import ipaddr from 'ipaddr.js';
import { parseAddress } from './address.js';
import { checkChoice, defineType } from './define.js';
import type { IpOptions } from './ip.js';

/** A network, such as `10.0.0.0/8`. */
export interface Cidr {
  /** Its first address, or under `allowHostBits` any address in it, as written. */
  readonly address: string;
  readonly prefixLength: number;
  readonly version: 4 | 6;
}

/** The options of `cidr`. */
export interface CidrOptions extends IpOptions {
  /** Also takes an interface's address, such as `192.168.1.5/24`: a host together with its network. */
  readonly allowHostBits?: boolean;
}

function parse(text: string, { version: only, allowHostBits }: CidrOptions): Cidr {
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
  if (!allowHostBits && network.toNormalizedString() !== parsed.toNormalizedString()) {
    const fix = `write ${network}/${length} or ${address}/${bits}, or give the field allowHostBits`;
    refuse('may mean a network or one of its hosts', fix);
  }
  return { address, prefixLength, version };
}

/** An IPv4 or IPv6 network. An address with bits set beyond the prefix needs `allowHostBits`. */
export const cidr: FieldFactory<Cidr, CidrOptions> = defineType<Cidr, CidrOptions>(
  'cidr',
  (options) => {
    checkChoice('version', options.version, [4, 6]);
    return { parse: (text) => parse(text, options), format: (value) => `${value?.address}/${value?.prefixLength}` };
  },
  { own: ['version', 'allowHostBits'] },
);
