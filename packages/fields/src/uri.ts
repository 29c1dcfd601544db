import type { FieldFactory } from '@cfgstack/core';
import { defineType, refuse } from './define.js';

const PARTS = /^[a-z][a-z\d+.-]*:(?:\/\/[^/?#]*)?(.*)$/is;
const HOST_AND_PORT = /^(?!tel:|sms:)[^:]+:\d{1,5}([/?#]|$)/i;
const STRAY = /[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i;

function parse(text: string): string {
  const afterHost = PARTS.exec(text)?.[1];
  if (afterHost === undefined || HOST_AND_PORT.test(text)) refuse('has no scheme; start it with one, such as https://');
  if (/^[^:]+:(\/\/)?$/.test(text)) refuse('has nothing after its scheme; give the rest of the URI');
  if (STRAY.test(text) || /[[\]]/.test(afterHost) || text.indexOf('#') !== text.lastIndexOf('#')) {
    refuse('has a character that a URI cannot hold there; percent-encode it, such as %20 for a space');
  }
  return text;
}

/** An absolute URI as written, where `field.url` would normalise or refuse it: a URN, or a list of database hosts. */
export const uri: FieldFactory<string> = defineType('uri', () => ({ parse }));
