import { wordSet, wordsOf } from '../words.js';

/** Parts that make a word a secret's, even when it is run together with others, as in `MAILPASS`. */
const SECRET_PART = /passw(or)?d|passphrase|passcode|secret(?!ar)|credential|token(?!i[sz])|(keys?|pass|pwd)\d*$/;
const ONLY_ENDS_SO = wordSet(
  'valkey monkey turkey hotkey hotkeys hockey donkey bypass compass pubkey pubkeys passkey passkeys',
);
const SECRET_WORDS = wordSet(`
  pw pin salt pepper dsn cred creds webhook webhooks bearer authorization signature sig mnemonic jwt otp pat`);
/** These are secrets only at the end: `REDIS_AUTH`, but not `AUTH_REALM`. */
const SECRET_ENDINGS = wordSet('auth cookie');

/** As the last word, these tell of a secret and are not one: `TOKEN_TTL`, `JWT_EXPIRES_IN`. */
const ABOUT_A_SECRET = wordSet(`
  ttl timeout exp expire expiry expiration expires in life lifetime lifespan validity interval duration age maxage time
  window period delay leeway skew tolerance cooldown frequency rotation max min len cost strength threshold budget rate
  ms sec secs seconds minutes mins hours days bytes bits length size count limit rounds iterations attempts retries
  enable disable enabled disabled required allowed file files filename path dir folder location
  prefix suffix name names namespace ref label field
  algorithm alg cipher method mode type format version policy requirements provider driver store backend strategy
  issuer iss audience aud role roles claim claims scope scopes header attribute param hint template subject
  events characters regex pattern
  host hostname port domain region endpoint user username email`);

/** Frameworks send the variables with these prefixes to the browser. */
const FOR_THE_BROWSER = /^((NEXT_|NUXT_|EXPO_|PLASMO_)?PUBLIC|VITE|(REACT|VUE|NG)_APP|GATSBY|STORYBOOK|REDWOOD_ENV)_./;
/** These are a secret's even under such a prefix, where keys and tokens are made to be published. */
const NEVER_PUBLISHED = /secret|private|service role|(passw(or)?d|passphrase|\bpass|\bpwd)$/;

/** Names that have a secret's word in another sense. */
const NOT_SECRET = [
  /^(max|min|allow|enable|disable|require|show) /,
  /\b(public|publishable|site|topology|partition|sort|foreign|routing|cache|idempotency) keys?$/,
  // Kubernetes: the name of a Secret.
  /\b(existing \w*\s?|from |pull )secrets?$/,
];
/** Addresses and ids that are themselves enough to get in, or half of what is. */
const SECRET_ADDRESS = /\b(webhooks?|secret|dsn) (url|uri)s?$|\b(secret|access key) id$/;
const CONNECTION = /\b(database|db|connection) (url|uri|string)$/;
const ADDRESS = wordSet('url uri urls uris id ids');
const PUBLIC_THINGS = wordSet('id ids database db schema dialect engine adapter client bucket model image env title');

const isSecretWord = (word: string): boolean =>
  SECRET_WORDS.has(word) || (SECRET_PART.test(word) && !ONLY_ENDS_SO.has(word));

/** Whether a name says that its value is a secret. */
export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  const phrase = words.join(' ');
  const last = words.at(-1) ?? '';
  if (/passw(or)?d$/.test(last) && !/^(max|min) /.test(phrase)) return true;
  if (hasAnotherSense(words) || ABOUT_A_SECRET.has(last)) return false;
  if (ADDRESS.has(last)) return SECRET_ADDRESS.test(phrase);
  // A slip can move a word break, as in `PASSWORDs=wordfish`.
  return SECRET_ENDINGS.has(last) || words.some(isSecretWord) || /password|secret(?!ar)|token(?!i[sz])/i.test(name);
}

function hasAnotherSense(words: readonly string[]): boolean {
  const phrase = words.join(' ');
  const isPublished = isBrowserName(words.join('_').toUpperCase()) && !NEVER_PUBLISHED.test(phrase);
  return isPublished || NOT_SECRET.some((pattern) => pattern.test(phrase));
}

/** Whether a framework sends the variable of this name to the browser. */
export const isBrowserName = (name: string): boolean => FOR_THE_BROWSER.test(name);

/** Whether a name is that of a connection, which has a password once somebody fills it in. */
export const isConnectionName = (name: string): boolean => CONNECTION.test(wordsOf(name).join(' '));

/** Whether a name has a secret's word, even one such as `TOKEN_ISSUER` that is only about a secret. */
export const mentionsSecret = (name: string): boolean => wordsOf(name).some(isSecretWord);

/** Whether a name ends in what a secret is called. `TOKEN_REFRESH` does not. */
export const endsAsSecret = (name: string): boolean => isSecretName(wordsOf(name).at(-1) ?? '');

/** Whether a name says that its value is something other than a secret, such as a user or an id. */
export function isPublicName(name: string): boolean {
  const words = wordsOf(name);
  const last = words.at(-1) ?? '';
  if (isSecretName(name)) return false;
  return ABOUT_A_SECRET.has(last) || PUBLIC_THINGS.has(last) || hasAnotherSense(words);
}
