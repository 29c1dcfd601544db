import { type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';
import { isHostName } from './host-name.js';

const ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;

function parse(text: string): string {
  const [local = '', domain = '', extra] = text.split('@');
  const isLocal = local.length <= 64 && local.split('.').every((atom) => ATOM.test(atom));
  if (isLocal && isHostName(domain) && extra === undefined && text.length <= 254) return text;
  return refuse('is not an email address; use one bare address, such as name@example.com');
}

/** One email address without a display name, as written. */
export const email: FieldFactory<string> = defineType('email', () => ({ parse }));
