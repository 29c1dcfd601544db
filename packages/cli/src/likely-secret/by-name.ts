import { senseOfName } from '@cfgstack/core';
import { lastWordOf, wordSet, wordsOf } from '../words.js';

const CONNECTION = /\b(database|db|connection) (url|uri|string)$/;
const PUBLIC_THINGS = wordSet('id ids database db schema dialect engine adapter client bucket model image env title');

/** Whether a name says that its value is a secret. */
export const isSecretName = (name: string): boolean => senseOfName(name).isSecret;

/** Whether a framework sends the variable of this name to the browser. */
export const isBrowserName = (name: string): boolean => senseOfName(name).isForBrowser;

/** Whether a name is that of a connection, which has a password once somebody fills it in. */
export const isConnectionName = (name: string): boolean => CONNECTION.test(wordsOf(name).join(' '));

/** Whether a name has a secret's word, even one such as `TOKEN_ISSUER` that is only about a secret. */
export const mentionsSecret = (name: string): boolean => senseOfName(name).mentionsSecret;

/** Whether a name ends in what a secret is called. `TOKEN_REFRESH` does not. */
export const endsAsSecret = (name: string): boolean => isSecretName(lastWordOf(name));

/** Whether a name says that its value is something other than a secret, such as a user or an id. */
export function isPublicName(name: string): boolean {
  const { isSecret, isOtherThing } = senseOfName(name);
  return isOtherThing || (!isSecret && PUBLIC_THINGS.has(lastWordOf(name)));
}
