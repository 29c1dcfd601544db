import { isSecretName } from './by-name.js';

// Each gives the secret part as its group. The bounds keep the searches linear.
const CREDENTIALS = [
  // A token as a URL's user, a URL's password, and the same with no scheme.
  /https?:\/\/([^\s/:@]{1,256})@/gi,
  /\/\/[^\s/:@]{0,256}:(?!\d+\/)(\S{1,1024})@/g,
  /^(?!mailto:)[^\s/:@]{1,256}:(?!\/\/)(\S{1,1024})@(?!sha256:)/g,
  /--(?:password|token|secret)\s+(\S+)/gi,
  /\b(?:Bearer|Basic) ([\w+/=.-]{8,})/g,
  /(-----BEGIN [A-Z ]{1,40}-----)/g,
  // The prefixes that services give their tokens.
  /\b((?:[sr]k[-_]|gh[opsur]_|github_pat_|glpat-|xox[a-z]-|whsec_|npm_|hf_|AKIA|AIza|eyJ)[\w-]{8,})/g,
];

/** `name=value` or `name: value`, as in a query, a connection string or a line that ran into another. */
const NAMED_VALUE = /(?<![\w-])([\w-]{1,128})(?=["']?\s?([=:])\s?["']?([^\s&;"']{1,1024}))/g;
/** What follows the colon in `http://auth:9000` and `secret://`. */
const PORT_OR_SLASHES = /^(\d{1,5}([/,]|$)|\/\/)/;

const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi;

/** The parts of a text that are written as passwords and tokens are. */
export function credentialsIn(text: string): string[] {
  const named = [...text.matchAll(NAMED_VALUE)].flatMap(([, name = '', joint, value = '']) =>
    isSecretName(name) && !(joint === ':' && PORT_OR_SLASHES.test(value)) ? value : [],
  );
  return [...named, ...CREDENTIALS.flatMap((pattern) => [...text.matchAll(pattern)].map(([, part = '']) => part))];
}

/** Whether a credential is of a kind that services issue for browsers: a JWT, a Google key, or the key in a DSN. */
export const mayBePublished = (credential: string): boolean => /^(eyJ|AIza|[\da-f]{32}$)/.test(credential);

/** Random text changes between digits, capitals and small letters far more often than words and names do. */
function looksRandom(run: string): boolean {
  const changes = run.match(/\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[a-z](?=[A-Z])/g)?.length ?? 0;
  return /^(?=.*[a-f])[\da-f]{32,}$/i.test(run) || changes >= Math.min(8, run.length / 5);
}

/** The parts of a text that look random, as a token does, but an id or a hash too. */
export const randomRunsIn = (text: string): string[] => [
  ...(text.match(UUID) ?? []),
  ...(text.match(/[\w+/=-]{16,}/g) ?? []).filter(looksRandom),
];

/** The parts of a text that may be passwords or tokens. */
export const secretsIn = (text: string): string[] => [...credentialsIn(text), ...randomRunsIn(text)];
