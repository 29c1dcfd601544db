/** The words of a name, in lower case: `apiURL` and `API_URL` both give `api` and `url`. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s\b)[a-z])/g, ' ')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? [];

const SECRET_WORD =
  /passw(or)?d|passphrase|passcode|secret|credential|(token|(?<!hot|mon|tur)key)s?\d*$|((?<!by|com)pass|pwd)\d*$|^(pw|pin|salt|pepper|dsn|creds?|webhooks?|bearer|authorization|signature|mnemonic|jwt|otp|pat)$/;
/** As the last word, these tell of a secret and are not one: `TOKEN_TTL`. */
const ABOUT_A_SECRET =
  /^(ttl|timeout|expiry|expiration|lifetime|interval|length|size|rounds|enabled|required|file|path|dir|prefix|algorithm|issuer|audience|type)$/;

/** Whether a name says that its value is a secret. */
export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  const last = words.at(-1) ?? '';
  if (/^(max|min)$/.test(words[0] ?? '')) return false;
  return /^(auth|cookie)$/.test(last) || (words.some((word) => SECRET_WORD.test(word)) && !ABOUT_A_SECRET.test(last));
}

// Each gives the secret part as its group. The bounds keep the searches linear.
const EMBEDDED = [
  /https?:\/\/([^\s/:@]{1,256})@/gi,
  /\/\/[^\s/:@]{0,256}:(?!\d+\/)(\S{1,1024})@/g,
  /^[^\s/:@]{1,256}:(?!\/\/)(\S{1,1024})@/g,
  /(?:passw(?:or)?d|pwd|pass|secret|token|key|\bsig|signature|\bauth)["']?\s?[=:]\s?["']?([^\s&;"']+)/gi,
  /--(?:password|token|secret)\s+(\S+)/gi,
  /\b(?:Bearer|Basic) ([\w+/=.-]{8,})/g,
  /(-----BEGIN [A-Z ]{1,40}-----)/g,
  /\b((?:[sr]k[-_]|gh[opsur]_|github_pat_|glpat-|xox[a-z]-|whsec_|npm_|hf_|AKIA|AIza|eyJ)[\w-]{8,})/g,
  /\b([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\b/gi,
];

/** Random text changes between digits, capitals and small letters far more often than words and names do. */
function looksRandom(run: string): boolean {
  const changes = run.match(/\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[a-z](?=[A-Z])/g)?.length ?? 0;
  return /^(?=.*[a-f])[\da-f]{32,}$/i.test(run) || changes >= Math.min(8, run.length / 5);
}

/** The parts of a text that look like passwords or tokens. */
export const secretsIn = (text: string): string[] => [
  ...EMBEDDED.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => match[1] as string)),
  ...(text.match(/[\w+/=-]{16,}/g) ?? []).filter(looksRandom),
];
