const LABEL = /^(?!-)[\p{L}\p{M}\p{N}_-]{1,63}(?<!-)$/u;

/** Resolvers read a name that ends in a number as an IPv4 address, filling in what it lacks. */
export const endsInNumber = (host: string): boolean => /(^|\.)(\d+|0x[\da-f]*)\.?$/i.test(host);

/** DNS forbids `_` in host names, but container names have it. */
export const isHostName = (host: string): boolean =>
  host.length <= 253 && !endsInNumber(host) && host.split('.').every((label) => LABEL.test(label));
