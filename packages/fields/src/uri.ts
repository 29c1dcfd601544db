import { checkUrlText, doubtAboutUrl, type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';

/** A scheme, perhaps a host, and the rest. */
const PARTS = /^[a-z][a-z\d+.-]*:(?:\/\/[^/?#]*)?(.*)$/is;

/** `localhost:5432`, whose host would pass for a scheme. */
const HOST_AND_PORT = /^(?!tel:|sms:)[^:]+:\d{1,5}([/?#]|$)/i;

/** `user:password@host:5432`, whose user would. Some schemes do have that form. */
const USER_AND_HOST = /^(?!(?:mailto|sips?|xmpp|acct|tag|jdbc):)[\w.-]+:[^/:@]+@[\w.-]+(?::\d|\/)/i;

/** One URI that is made of others, as in `failover:(tcp://a:1,tcp://b:2)`. */
const COMPOSITE = /^[a-z][\w+.:-]*:(?:\/\/)?\(\S*$/i;

/** A character that RFC 3986 has no place for, or a `%` that starts no escape. */
const STRAY = /[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i;

/** An absolute URI as written, where `field.url` would normalise or refuse it: a URN, or a list of database hosts. */
export const uri: FieldFactory<string> = defineType('uri', () => ({ parse, advise }));

function parse(text: string): string {
  const afterHost = PARTS.exec(text)?.[1];
  if (afterHost === undefined || HOST_AND_PORT.test(text)) refuse('has no scheme; start it with one, such as https://');
  if (/^[^:]+:(\/\/)?$/.test(text)) refuse('has nothing after its scheme; give the rest of the URI');
  if (!COMPOSITE.test(text)) checkUrlText(text);
  if (/\s#/.test(text)) refuse('ends in a comment; remove it');
  if (/\$\{|\{\{/.test(text)) refuse('has a placeholder; fill it in, or percent-encode its braces');
  if (STRAY.test(text) || /[[\]]/.test(afterHost) || text.indexOf('#') !== text.lastIndexOf('#')) {
    refuse('has a character that a URI cannot hold there; percent-encode it, such as %20 for a space or %23 for #');
  }
  return text;
}

function advise(text: string): string | undefined {
  if (USER_AND_HOST.test(text)) return 'seems to start with a user and no scheme; put one first, such as postgres://';
  return doubtAboutUrl(text);
}
