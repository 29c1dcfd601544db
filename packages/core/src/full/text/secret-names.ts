import { splitWords } from '../../shared/text/names.js';

// A bundler drops a pattern or a text that a program does not use, but would keep a Set.

/** What a secret is called. The longer names count even when run together with other words, as in `MAILPASS`. */
const SECRET_WORD =
  /passw(or)?d|passphrase|passcode|secret(?!ar)|credential|token(?!i[sz])|(keys?|pass|pwd)\d*$|^(pw|pin|salt|pepper|dsn|creds?|webhooks?|bearer|authorization|signature|sig|mnemonic|jwt|otp|pat)$/;
/** These are secrets only at the end: `REDIS_AUTH`, but not `AUTH_REALM`. */
const SECRET_ENDING = /^(auth|cookie)$/;
const ONLY_ENDS_SO = /^(valkey|monkey|turkey|hotkeys?|hockey|donkey|bypass|compass|pubkeys?|passkeys?)$/;

/** As the last word, these tell of a secret and are not one: `TOKEN_TTL`, `JWT_EXPIRES_IN`. */
const ABOUT_A_SECRET = `
  ttl timeout exp expire expiry expiration expires in life lifetime lifespan validity interval duration age maxage time
  window period delay leeway skew tolerance cooldown frequency rotation max min len cost strength threshold budget rate
  ms sec secs seconds minutes mins hours days bytes bits length size count limit rounds iterations attempts retries
  enable disable enabled disabled required allowed file files filename path dir folder location
  prefix suffix name names namespace ref label field
  algorithm alg cipher method mode type format version policy requirements provider driver store backend strategy
  issuer iss audience aud role roles claim claims scope scopes header attribute param hint template subject
  events characters regex pattern
  host hostname port domain region endpoint user username email`;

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
const ADDRESS = /^(url|uri|id)s?$/;

/** What the name of a variable or a key says of its value. */
export interface NameSense {
  /** The value is a secret. */
  readonly isSecret: boolean;
  /** The name has a secret's word, even if it is only about a secret, as `TOKEN_ISSUER` is. */
  readonly mentionsSecret: boolean;
  /** The value is something else, such as a lifetime, a user or a public key. */
  readonly isOtherThing: boolean;
  /** A framework sends the variable of this name to the browser. */
  readonly isForBrowser: boolean;
}

/** Tells from a name, such as `NEXTAUTH_SECRET` or `tokenTtl`, whether its value is a secret. */
export function senseOfName(name: string): NameSense {
  const words = wordsOf(name);
  const phrase = words.join(' ');
  const last = words.at(-1) ?? '';
  const mentionsSecret = words.some((word) => SECRET_WORD.test(word) && !ONLY_ENDS_SO.test(word));
  const isPublished = FOR_THE_BROWSER.test(words.join('_').toUpperCase()) && !NEVER_PUBLISHED.test(phrase);
  const hasAnotherSense =
    isPublished || NOT_SECRET.some((pattern) => pattern.test(phrase)) || ABOUT_A_SECRET.split(/\b/).includes(last);

  function saysSecret(): boolean {
    if (/passw(or)?d$/.test(last) && !/^(max|min) /.test(phrase)) return true;
    if (hasAnotherSense) return false;
    if (ADDRESS.test(last)) return SECRET_ADDRESS.test(phrase);
    // A slip can move a word break, as in `PASSWORDs=wordfish`.
    return SECRET_ENDING.test(last) || mentionsSecret || /password|secret(?!ar)|token(?!i[sz])/i.test(name);
  }
  const isSecret = saysSecret();
  return {
    isSecret,
    mentionsSecret,
    isOtherThing: hasAnotherSense && !isSecret,
    isForBrowser: FOR_THE_BROWSER.test(name),
  };
}

/** A short form of that rule, which every program carries. It errs on the side of hiding. */
export const mayBeCredential = (keys: readonly string[]): boolean =>
  /pass(?!port)|pwd|secret|token|credential|(keys?|auth|authorization|salt|pepper|dsn|jwt|signature|webhook)$/i.test(
    keys.join(),
  );

const wordsOf = (name: string): string[] =>
  splitWords(name).flatMap((word) => word.toLowerCase().match(/[a-z\d]+/g) ?? []);
