import { credentialsIn, mayBePublished, randomRunsIn, secretsIn } from '../likely-secret/by-looks.js';
import { isBrowserName, isPublicName, isSecretName, mentionsSecret } from '../likely-secret/by-name.js';
import { isKeyFile, isOrdinarySetting } from '../likely-secret/by-value.js';
import { lastWordOf } from '../words.js';
import type { Variable } from './outline.js';
import { isScalar, type LineOf, type Sample, type Scalar } from './sample.js';
import { findSecretKeys } from './secret-keys.js';

/** What must not be copied from one file. */
export interface Secrets {
  /** Whether any part of the sample, or any key in it, is likely a secret. */
  within(sample: Sample): boolean;
  /** Whether the value may be copied. A user name that equals a password is no secret, but may not be. */
  mayCopy(scalar: Scalar): boolean;
  /** Whether the text looks like a secret, or repeats one of the file's. */
  inText(text: string): boolean;
  /** The keys that are themselves secrets. */
  readonly keys: ReadonlySet<string>;
}

/** A value with what its place says of it. */
interface Named {
  readonly scalar: Scalar;
  readonly name: string;
  /** A map around it has a secret's name, as in `passwords: { bob: 1234 }`. */
  readonly isInSecret: boolean;
}

/** Only a plural or a plain `secret` covers all below it: `jwt.audience` and `auth.realm` are no secrets. */
const HOLDS_SECRETS = /(secrets?|credentials?|creds|passwords|tokens|keys)$/i;
const SWITCH = /^(true|false)$/i;
/** These stand for no secret, so another value that equals one gives nothing away. */
const NO_VALUE = /^(null|none|nil|undefined|true|false|yes|no|on|off|\d{0,3})$/i;
/** A count or a duration, which a reference to `TOKEN_REFRESH` gives. */
const AMOUNT = /^(\d{1,3}|\d{1,6}(ms|[smhdw]))$/;
/** Values that are surely no secret, beside a name that is only about one. */
const HARMLESS = /^(true|false|\d+(ms|[smhdw])?|[HREP]S\d{3}|https?:\/\/\S+|\.{0,2}\/\S*)$/i;

/** Finds a file's likely secrets by their names and their looks. Variables that are commented out count too. */
export function findSecrets(
  root: Sample,
  lineOf: LineOf = () => undefined,
  outline: readonly Variable[] = [],
): Secrets {
  // A value that a later line replaces is not among the samples.
  const asWritten = outline.map(({ name, written }) => new Map([[name, { text: written }]]));
  const values = [...namedValuesOf([root, ...asWritten], '', false)];
  const known = [...new Set(values.flatMap(secretPartsOf))].filter((part) => !NO_VALUE.test(part));
  const keys = findSecretKeys(root, known, lineOf);

  const repeatedIn = (text: string): string[] => {
    const words = new Set(text.split(/[\s"'`,.:;=()]+/));
    // A very short secret turns up inside other words by chance.
    return [...known, ...keys].filter((secret) => (secret.length > 3 ? text.includes(secret) : words.has(secret)));
  };
  const marked = new Set(
    values
      .filter((value) => isSecret(value) || repeatedIn(value.scalar.text).some((secret) => isUsedIn(value, secret)))
      .map(({ scalar }) => scalar),
  );

  // `PASSWORD_USER` may name the user of a password, or hold the password of a user.
  const withheld = new Set(
    values
      .filter(({ name }) => mentionsSecret(name))
      .filter(({ name, scalar: { text } }) => !HARMLESS.test(text) && !isOrdinarySetting(name, text))
      .map(({ scalar }) => scalar),
  );

  const inText = (text: string): boolean => secretsIn(text).length > 0 || repeatedIn(text).length > 0;
  const within = (sample: Sample): boolean =>
    isScalar(sample)
      ? marked.has(sample)
      : [...(sample?.entries() ?? [])].some(
          ([key, item]) => (typeof key === 'string' && keys.has(key)) || within(item),
        );
  const mayCopy = (scalar: Scalar): boolean => !marked.has(scalar) && !withheld.has(scalar) && !inText(scalar.text);
  return { within, inText, keys, mayCopy };
}

function* namedValuesOf(sample: Sample, name: string, isInSecret: boolean): Generator<Named> {
  if (isScalar(sample)) {
    yield { scalar: sample, name, isInSecret };
  } else if (Array.isArray(sample)) {
    for (const item of sample) yield* namedValuesOf(item, name, isInSecret);
  } else if (sample) {
    // As in `{ name: DB_PASSWORD, value: ... }`.
    const label = sample.get('name') ?? sample.get('key');
    const hasSecretValue = (isScalar(label) && isSecretName(label.text)) || isSecretName(name);
    const holdsSecrets = isInSecret || (HOLDS_SECRETS.test(name) && isSecretName(name));
    for (const [key, item] of sample) {
      yield* namedValuesOf(item, key, holdsSecrets || (key === 'value' && hasSecretValue));
    }
  }
}

function isSecretByName({ scalar: { text }, name, isInSecret }: Named): boolean {
  if (!isOrdinarySetting(name, text)) return isInSecret || isSecretName(name);
  // Among secrets, a number is one too, unless its key says otherwise, as in `tokens: { ttl: 3600 }`.
  return isInSecret && !SWITCH.test(text) && !isKeyFile(text) && !isPublicName(name);
}

/** A random-looking id or public key is not marked, though it is not copied either. */
function secretsByLooks({ scalar: { text }, name }: Named): string[] {
  const credentials = credentialsIn(text).filter((each) => !(isBrowserName(name) && mayBePublished(each)));
  return [...credentials, ...(isPublicName(name) ? [] : randomRunsIn(text))];
}

function isSecret(value: Named): boolean {
  const referred = [...(value.scalar.template ?? '').matchAll(/\$\{?(?:env:)?(\w+)/g)].map(([, name = '']) => name);
  const refersToOne = referred.some(isSecretName) && !SWITCH.test(value.scalar.text) && !AMOUNT.test(value.scalar.text);
  return isSecretByName(value) || secretsByLooks(value).length > 0 || refersToOne;
}

function secretPartsOf(value: Named): string[] {
  const { text } = value.scalar;
  const whole = isSecretByName(value) ? [text, ...text.split('\n')] : [];
  return [...whole, ...secretsByLooks(value)].map((part) => part.trim());
}

/** Whether a secret stands in a value as that secret. A weak one, such as `postgres`, is also a user and a scheme. */
function isUsedIn({ name }: Named, secret: string): boolean {
  const isWeak = /^([A-Za-z_-]{1,16}|\d{1,5})$/.test(secret);
  return !isWeak || !(isPublicName(name) || /^(url|uri)s?$/.test(lastWordOf(name)));
}
