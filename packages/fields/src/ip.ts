import type { FieldFactory } from '@cfgstack/core';
import { parseAddress } from './address.js';
import { checkChoice, defineType } from './define.js';

/** The options of `ip` and `cidr`. */
export interface IpOptions {
  /** Takes only IPv4 or only IPv6. */
  readonly version?: 4 | 6;
}

/** An IPv4 or IPv6 address, as written. */
export const ip: FieldFactory<string, IpOptions> = defineType<string, IpOptions>(
  'ip',
  ({ version }) => {
    checkChoice('version', version, [4, 6]);
    return {
      parse(text) {
        parseAddress(text, version);
        return text;
      },
    };
  },
  { own: ['version'] },
);
