export const REDACTED = '[redacted]';

// After `//user:`, after `user:` where the scheme was left off, or in a query. It runs to the last `@`, since
// people leave `@`, `/` and `#` in passwords unescaped. The bounds keep the search linear.
const PASSWORD =
  /(?<=\/\/[^\s/:]{0,256}:)(?!\d+([\s"]|\/@)).{1,4096}(?=@)|(?<=(^|[\s"])(?!mailto)[\w.-]{1,256}:)(?!\/)\S{1,4096}(?=@)|(?<=[?&;]\w*(password|pwd)=)[^&\s"]+/gi;

export const passwordsIn = (text: string): string[] => text.match(PASSWORD) ?? [];

export const hidePasswords = (text: string): string => text.replace(PASSWORD, REDACTED);

/**
 * Takes a secret out of a parser's or validator's message. That may quote it cut short, escaped or in another case,
 * so every word that shares four characters in a row with it goes too.
 */
export const conceal = (message: string, secret: string): string =>
  message
    .replace(/; write .*/, '')
    .replaceAll(secret.trim() || REDACTED, REDACTED)
    .replace(/\S+/g, (word) =>
      [...word.matchAll(/(?=(....))/g)].some(([, run]) => secret.toLowerCase().includes(run?.toLowerCase() as string))
        ? REDACTED
        : word,
    );
