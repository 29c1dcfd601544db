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

/** What stands between the servers of `nats://a:4222,nats://b:4222`. */
const BEFORE_NEXT_SERVER = /[,;](?=[a-z][a-z\d+._-]{0,32}:\/\/)/i;

const WEB = /^(?:https?|wss?|ftp):/i;

/** `amqp://amqp://host`. Two schemes that differ may be meant, as in Spark's `k8s://https://host`. */
const REPEATED_SCHEME = /^([^:/]+:\/\/)\1/i;

/** A character that RFC 3986 has no place for, or a `%` that starts no escape. */
const STRAY = /[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i;

/** An absolute URI as written, where `field.url` would normalise or refuse it: a URN, or a list of database hosts. */
export const uri: FieldFactory<string> = defineType('uri', () => ({ parse, advise }));

function parse(text: string): string {
  if (!PARTS.test(text) || HOST_AND_PORT.test(text)) refuse('has no scheme; start it with one, such as https://');
  for (const server of serversIn(text)) checkOne(server);
  return text;
}

/** A web URL's query may hold a list of return addresses, which are no servers. */
function serversIn(text: string): string[] {
  const searched = WEB.test(text) ? text.replace(/[?#].*/s, '') : text;
  return COMPOSITE.test(text) || !BEFORE_NEXT_SERVER.test(searched) ? [text] : text.split(BEFORE_NEXT_SERVER);
}

function checkOne(text: string): void {
  if (/^[^:]+:(\/\/)?$/.test(text)) refuse('has nothing after its scheme; give the rest of the URI');
  const afterHost = PARTS.exec(text)?.[1] ?? '';
  const hasStray = STRAY.test(text) || /[[\]]/.test(afterHost) || text.indexOf('#') !== text.lastIndexOf('#');
  // Of other text, the client that gets it may well make sense, so that is left to an advisory.
  if (hasStray || WEB.test(text) || REPEATED_SCHEME.test(text)) checkUrlText(text);
  if (/\s#/.test(text)) refuse('ends in a comment; remove it');
  if (/\$\{|\{\{/.test(text)) refuse('has a placeholder; fill it in, or percent-encode its braces');
  if (hasStray) {
    refuse('has a character that a URI cannot hold there; percent-encode it, such as %20 for a space or %23 for #');
  }
}

function advise(text: string): string | undefined {
  if (USER_AND_HOST.test(text)) return 'seems to start with a user and no scheme; put one first, such as postgres://';
  if (COMPOSITE.test(text)) return undefined;
  const servers = serversIn(text);
  if (servers.length > 1 && WEB.test(text)) {
    return 'holds more than one URL; give one, declare a list, or set verbatim: true if its client takes several';
  }
  return servers.map((server) => objectionTo(server) ?? doubtAboutUrl(server)).find(Boolean);
}

/** Why `field.url` would refuse the text. */
function objectionTo(text: string): string | undefined {
  try {
    checkUrlText(text);
    return undefined;
  } catch (error) {
    return `${(error as Error).message}, or set verbatim: true if its client takes it so`;
  }
}
