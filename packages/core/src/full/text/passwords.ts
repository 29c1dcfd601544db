import { CREDENTIAL_MARK } from '../../shared/text/credential-marks.js';
import { REDACTED } from '../../shared/values/secret.js';

// Each pattern matches only the secret. Their bounds keep a search linear.
// A URL's password runs to the last `@`, since people leave `@`, `/` and `#` in it unescaped.

const URL_PASSWORDS = [
  // After `//user:`, unless that is a host and its port.
  /(?<=\/\/[^\s/:]{0,256}:)(?!\d+(?:[\s"]|\/@)).{1,4096}(?=@)/,
  // After `user:`, where the scheme was left off.
  /(?<=(?:^|[\s"])(?!mailto)[\w.-]{1,256}:)(?!\/)\S{1,4096}(?=@)/,
  // After `?password=` or `&sslpassword=`.
  /(?<=[?&]\w{0,64}(?:password|pwd)=)[^&\s"]+/,
];

/** How the names of credentials end, in connection strings, queries, flags and JSON. */
const CREDENTIAL = 'password|passwd|pwd|passphrase|secret|token|(?:api|access|account|private|secret)[-_]?key';

const OTHER_CREDENTIALS = [
  // In a query, where shorter names are used too.
  RegExp(`(?<=[?&](?:[\\w-]{0,64}(?:${CREDENTIAL}|signature|credential)|key|sig|auth|code|pass|jwt)=)[^&\\s"]+`),
  // After `Password=`: in quotes or braces, up to a semicolon, or up to a space. Not in a hint such as `--token=VALUE`.
  RegExp(
    `(?<=(?:${CREDENTIAL}) ?= ?)(?!value\\b|[ …]|\\.{3})(?:'[^']{0,4096}'|"[^"]{0,4096}"|\\{[^}]{0,4096}\\}|[^;\\n]{1,256}(?=;)|(?<=;[\\w ]{1,32}= ?)[^;\\n]+|\\S+)`,
  ),
  // A string in JSON.
  RegExp(`(?<=(?:${CREDENTIAL})": ?")(?:[^"\\\\]|\\\\.){1,4096}`),
  // A token in the place of a URL's user: it is long, or starts as GitHub's and GitLab's do.
  /(?<=\/\/)(?:[\w.~%+=-]{20,512}|(?:gh[pousr]_|glpat-)[\w-]{1,512})(?=(?::x-oauth-basic|:)?@)/,
  // The last part of a chat service's webhook.
  /(?<=hooks\.slack\.com\/services\/|\/api\/webhooks\/\d{1,32}\/|api\.telegram\.org\/bot)[\w/:-]+/,
  /(?<=\bBearer )[\w.~+/=-]{8,}/,
  // The body of a private key, which may have been cut short.
  /(?<=PRIVATE KEY(?: BLOCK)?-----)(?!\s*(?:$|-----|[;,.)'"]|\\n(?:$|"))| [a-z]+ )(?:[^-]+|-(?!----))+/,
];

const anyOf = (patterns: readonly RegExp[]): RegExp => RegExp(patterns.map(({ source }) => source).join('|'), 'gi');

const URL_PASSWORD = anyOf(URL_PASSWORDS);
const ANY_CREDENTIAL = anyOf([...URL_PASSWORDS, ...OTHER_CREDENTIALS]);

/** The parts of a text that `hidePasswords` replaces, as they are written there. */
export function passwordsIn(text: string): string[] {
  return (CREDENTIAL_MARK.test(text) ? text.match(ANY_CREDENTIAL) : null) ?? [];
}

/** Replaces with `[redacted]` the passwords and tokens in URLs and connection strings, and private keys. */
export function hidePasswords(text: string): string {
  return CREDENTIAL_MARK.test(text) ? text.replace(ANY_CREDENTIAL, REDACTED) : text;
}

export const hideUrlPasswords = (text: string): string => text.replace(URL_PASSWORD, REDACTED);

export const isCredentialName = (name: string): boolean => RegExp(`(?:${CREDENTIAL})$`, 'i').test(name);

/** JSON of plain data, less the passwords in it. A bigint or a RegExp becomes its text. */
export function toSafeJson(data: unknown, hide = hidePasswords): string {
  const isText = (item: unknown): boolean =>
    typeof item === 'string' || typeof item === 'bigint' || item instanceof RegExp;
  return JSON.stringify(data, (_, item) => (isText(item) ? hide(`${item}`) : item));
}
