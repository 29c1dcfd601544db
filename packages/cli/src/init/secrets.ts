import { isSecretName, secretsIn } from '../likely-secret.js';
import { isScalar, type Sample, type Scalar } from './read.js';

/** What must not be copied from one file. */
export interface Secrets {
  /** Whether any part of the sample, or any key in it, is likely a secret. */
  within(sample: Sample): boolean;
  /** Whether the text looks like a secret, or repeats one of the file's. */
  inText(text: string): boolean;
  /** Whether a key is itself a secret, as in a map from tokens to users. */
  isKey(key: string): boolean;
}

/** Only a plural or a plain `secret` covers all below it: `jwt.audience` and `auth.realm` are no secrets. */
const HOLDS_SECRETS = /(secrets?|credentials?|creds|passwords|tokens|keys)$/i;

function* scalarsOf(sample: Sample, name: string, inherited: boolean): Generator<[Scalar, byName: boolean]> {
  if (isScalar(sample)) yield [sample, inherited || isSecretName(name)];
  else if (Array.isArray(sample)) for (const item of sample) yield* scalarsOf(item, name, inherited);
  else if (sample) {
    // As in `{ name: DB_PASSWORD, value: ... }`.
    const label = sample.get('name') ?? sample.get('key');
    for (const [key, item] of sample) {
      const isLabelled = key === 'value' && ((isScalar(label) && isSecretName(label.text)) || isSecretName(name));
      yield* scalarsOf(item, key, inherited || isLabelled || HOLDS_SECRETS.test(name));
    }
  }
}

/** A name such as `s3BucketForV2Logs` changes case as often as a token does, but is mostly words. */
function isKey(key: string): boolean {
  const inWords = key.match(/[A-Za-z][a-z]{2,}|[A-Z]{2,}|[-_.]/g)?.join('').length ?? 0;
  return key.length >= 20 && inWords < key.length * 0.7 && secretsIn(key).length > 0;
}

/** Finds a file's likely secrets by their names and their looks. */
export function findSecrets(root: Sample): Secrets {
  const marked = new Set<Scalar>();
  const known = new Set<string>();
  for (const [scalar, byName] of scalarsOf(root, '', false)) {
    if (/^(true|false)$/i.test(scalar.text)) continue;
    const parts = [...secretsIn(scalar.text), ...(byName ? [scalar.text, ...scalar.text.split('\n')] : [])];
    if (parts.length > 0) marked.add(scalar);
    for (const part of parts) if (part.trim()) known.add(part.trim());
  }

  const texts = [...known];
  // A very short secret turns up inside other words by chance.
  const repeats = (text: string): boolean =>
    texts.some((secret) => secret.length > 3 && text.includes(secret)) ||
    text.split(/[\s"'`,.:;=()]+/).some((word) => known.has(word));
  const inText = (text: string): boolean => secretsIn(text).length > 0 || repeats(text);
  const within = (sample: Sample): boolean =>
    isScalar(sample)
      ? marked.has(sample) || repeats(sample.text)
      : [...(sample?.entries() ?? [])].some(([key, item]) => isKey(`${key}`) || within(item));
  return { within, inText, isKey };
}
