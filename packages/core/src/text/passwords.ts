import { REDACTED } from '../values/secret.js';

// A password runs to the last `@`, since people leave `@`, `/` and `#` in it unescaped. The bounds keep a search linear.

/** After `//user:`, unless that is a host and its port. */
const AFTER_SCHEME = /(?<=\/\/[^\s/:]{0,256}:)(?!\d+(?:[\s"]|\/@)).{1,4096}(?=@)/;
/** After `user:`, where the scheme was left off. */
const AFTER_USER = /(?<=(?:^|[\s"])(?!mailto)[\w.-]{1,256}:)(?!\/)\S{1,4096}(?=@)/;
/** After `?password=` or `&sslpassword=`. */
const IN_QUERY = /(?<=[?&;]\w*(?:password|pwd)=)[^&\s"]+/;

const PASSWORD = new RegExp([AFTER_SCHEME, AFTER_USER, IN_QUERY].map(({ source }) => source).join('|'), 'gi');

export const passwordsIn = (text: string): string[] => text.match(PASSWORD) ?? [];

/** Replaces the passwords in URLs with `[redacted]`. */
export const hidePasswords = (text: string): string => text.replace(PASSWORD, REDACTED);

/** JSON of plain data, less the passwords in it. A bigint or a RegExp becomes its text. */
export function toSafeJson(data: unknown): string {
  const isText = (item: unknown): boolean =>
    typeof item === 'string' || typeof item === 'bigint' || item instanceof RegExp;
  return JSON.stringify(data, (_, item) => (isText(item) ? hidePasswords(`${item}`) : item));
}
