import { refuse } from '../values/refusal.js';

// What `new URL` would repair, or split in another place than its author meant, seen in the text itself.

/** The scheme, what stands between `//` and the first `/`, `?` or `#`, and the rest. */
const PARTS = /^([a-z][a-z\d+.:-]*):\/\/([^/?#]*)(.*)$/is;
/** `localhost:5432` and `user:pw@host`, which `new URL` takes, with the host or the user as the scheme. */
const HOST_AS_SCHEME = /^(?!mailto:)[^:]+:(?:\d+(?:$|[/?])|[^/]*@)/;
const DOUBLED_SCHEME = /^[a-z][a-z\d+.-]*:\/\/[a-z][a-z\d+]*:\/\/|^https?:\/*https?:?\/\//i;
/** A separator and a scheme. In a web URL's query that may be a list of return addresses, so it is not looked for there. */
const SECOND_URL = /[,;\s][a-z][a-z\d+.-]{0,32}:\/\//i;
/** `https://a.testhttps://b.test`, where the second scheme has become the end of the host. */
const GLUED_URLS = /^[^/]*\/\/[^/?#@]*[a-z]{2}:\/\/[^@]*$/i;
const WEB_SCHEME = /^(?:https?|wss?|ftp):/i;
/** Schemes whose paths and fragments never hold an `@`. A driver may follow a `+`, and `jdbc:` may come before. */
const DATABASE_OR_BROKER =
  /^(?:\w+:)?(?:postgres(?:ql)?|pg|mysql[2x]?|mariadb|mssql|sqlserver|oracle|cockroachdb|clickhouse|mongodb|rediss?|valkeys?|memcached?|cassandra|couchbases?|neo4j|bolt|amqps?|nats|kafka|mqtts?|pulsar|stomp|smtps?)(?:\+|$)/i;
/** A name or address, with its port if it has one, and then the end of the URL's host. */
const HOST = /^(?:[a-z][\w.-]*|\d+(?:\.\d+){3}|\[[\da-f:]+\])(:\d+)?([/?,]|$)/i;
/** In the value of a query's parameter, as in `/app?user=a@b`. */
const IN_PARAMETER = /\?[\w.-]+=/;
/** A query at the end whose `@` is followed by no port or path, and so by nothing that is surely a host. */
const QUERY_WITH_AT = /\?\w+=[^@?]*@[^/:?]*$/;

/** A scheme, a named host, a port and a plain path: most URLs, and none that needs a closer look. */
const ORDINARY = /^[a-z]+:\/\/(?!https?\/\/)[a-z][\w.-]*(?::\d+)?(?:\/[\w./-]*)?$/;

const ENCODE = 'percent-encode it: %23 for #, %2F for / and %3F for ?';
const TWO_URLS = 'holds more than one URL; give one, or declare a list';
const SEVERAL_HOSTS =
  'has several hosts, which a URL cannot hold; keep it as text with uri from @cfgstack/fields, or a string';

export const lacksScheme = (text: string): boolean => HOST_AS_SCHEME.test(text);

/** Refuses URL text that `new URL` would read in a way that nobody can have meant. */
export function checkUrlText(text: string): void {
  if (ORDINARY.test(text)) return;
  if (/[\r\n]/.test(text)) refuse('has a line break inside; put the URL on one line');
  if (DOUBLED_SCHEME.test(text)) refuse('has its scheme twice; remove one');
  if (GLUED_URLS.test(text) || (holdsTwoUrls(text) && !keepsList(text))) refuse(TWO_URLS);
  if (cutPassword(text) === 'sure') refuse(`has a #, / or ? in its password, which would change its host; ${ENCODE}`);
}

/** Why `new URL` refuses this text, with the fix. */
export function whyNotUrl(text: string): string {
  const [, scheme, authority = '', rest = ''] = PARTS.exec(text) ?? [];
  if (scheme === undefined) return 'is not a URL with a scheme, as in https://host';
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  if (authority.includes(':') && rest.includes('@') && !HOST.test(host))
    return `has a #, / or ? in its password; ${ENCODE}`;
  if (host === '' && authority !== '') {
    return 'has a user but no host, as a URL for a socket does; name localhost, or keep it as text with uri from @cfgstack/fields';
  }
  if (/^(?::\d*)?$/.test(host)) return 'has no host; put one after the //';
  if (/[,;]/.test(host)) return SEVERAL_HOSTS;
  if (/\s/.test(host)) return 'has a space in or after its host; remove it, and any comment';
  if (/[${}<>]/.test(host)) return 'has a placeholder in its host or port; fill it in';
  if (/^[\da-f]*:[\da-f]*:[\da-f:]*$/i.test(host)) return 'has an IPv6 address without brackets; put it in [ ]';
  if (/:[^\]:]*$/.test(host) && !/:\d{1,4}$/.test(host)) return 'has a bad port; use a number up to 65535';
  return 'has a host that is not a name or an address; correct it';
}

/** Why URL text that can be read may still not mean what it says, with the fix. */
export function doubtAboutUrl(text: string): string | undefined {
  if (ORDINARY.test(text)) return undefined;
  if (cutPassword(text)) return `may have a #, / or ? in its password, which changes its host; ${ENCODE}`;
  if (/\s#/.test(text)) return 'ends in a comment, which becomes a part of the URL; remove it';
  if (/\s/.test(text)) return 'has a space or a tab inside; remove it, or write %20';
  if (!WEB_SCHEME.test(text)) return holdsTwoUrls(text) && keepsList(text) ? TWO_URLS : undefined;
  if (/^[^?#]*\\/.test(text)) return 'has a backslash, which is read as a /; write /, or %5C for a backslash';
  if (!/^\w+:\/\/[^/]/.test(text)) return 'does not have two slashes after its scheme; write them, as in https://host';
  return /^\w+:\/\/[^/?#@,]*,[^/?#@]*(?:[/?#]|$)/.test(text)
    ? 'has several hosts, which are read as one name; give one, or declare a list'
    : undefined;
}

function holdsTwoUrls(text: string): boolean {
  const start = text.indexOf('://');
  if (start < 0) return false;
  const searched = WEB_SCHEME.test(text) ? text.split(/[?#]/, 1)[0] : text.replace(/[?&][^=&?]*=https?:[^&]*/gi, '');
  return SECOND_URL.test(searched?.slice(start) ?? '');
}

/** In `sentinel://a/0;sentinel://b/0` the others come after the first host, so `href` still has the list for its client. */
function keepsList(text: string): boolean {
  return !WEB_SCHEME.test(text) && /^[^/]*\/\/[^/,;]*\/\S*$/.test(text);
}

/** Whether the text is `user:password@host` with a `#`, `/` or `?` in the password, which ends the host too early. */
function cutPassword(text: string): 'sure' | 'likely' | undefined {
  if (!text.includes('@')) return undefined;
  const [, scheme = '', authority = '', rest = ''] = PARTS.exec(text) ?? [];
  const at = rest.replace(QUERY_WITH_AT, '').lastIndexOf('@');
  const meantHost = at < 0 ? null : HOST.exec(rest.slice(at + 1));
  if (!meantHost || !/^[^[@]*:/.test(authority)) return undefined;

  const [, port, next] = meantHost;
  const passwordEnd = rest.slice(0, at);
  if (passwordEnd.startsWith('/') && IN_PARAMETER.test(passwordEnd)) return undefined;
  if (DATABASE_OR_BROKER.test(scheme)) {
    // `amqp://user:pw@broker/shop@prod` may name a virtual host.
    const mayBePath = authority.includes('@') && passwordEnd.startsWith('/') && !port && !next;
    return mayBePath ? 'likely' : 'sure';
  }
  if (passwordEnd.startsWith('#') && !passwordEnd.includes('/')) return 'likely';
  // Elsewhere a path may well have an `@`, so it counts only where what is read as the host does not look like one.
  const readHost = authority.slice(authority.lastIndexOf('@') + 1);
  const looksLikeHost = /\.|^localhost\b/.test(readHost);
  const looksLikePath = passwordEnd.endsWith('/') || passwordEnd.lastIndexOf('/') > 0;
  return looksLikeHost || looksLikePath ? undefined : 'likely';
}
