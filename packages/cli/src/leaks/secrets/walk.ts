import { isDistinctive, isPlainObject, looksLikeJson, passwordsIn } from '@cfgstack/core';
import { randomRunsIn } from '../../likely-secret/by-looks.js';
import { opened } from '../../read-source.js';
import { type IsShown, isSecretAt, lacksMark, type Position, positionsBelow } from './position.js';

/** One secret of one source. */
export interface Held {
  readonly path: string;
  /** Its spellings, such as a password as a URL has it and as it is typed. None if its source cannot read it. */
  readonly texts: readonly string[];
  /** The schema reads it. */
  readonly isRead: boolean;
  /** It is a password inside a longer value, such as a URL. */
  readonly isInside?: boolean;
  /** Only its field's name says that it is a secret. */
  readonly isUnmarked?: boolean;
}

/** What stands in a template's URL in the place of a password. */
const PLACEHOLDER = /^(?:\$\{.*\}|\$\(.*\)|\$[A-Z_]+|\{\{.*\}\}|<[\w -]+>|\[[A-Z_-]+\])$/;

/** The secrets in what a source has at a position. It parses no field, so a value that lost or is invalid counts too. */
export function* secretsAt(
  position: Position,
  found: unknown,
  isShown: IsShown,
  outers: readonly unknown[] = [],
): Generator<Held> {
  const { field, path, isRead } = position;
  const { value, text: written, secret, problem } = opened(found);
  if (field?.public || value === undefined || value === null || outers.includes(value)) return;
  if (problem) return yield { path, isRead, texts: [] };

  const here = { ...position, isInSecret: position.isInSecret || secret === true };
  const entries = entriesOf(value);
  const text = entries ? '' : `${written ?? value}`.trim();
  const parts = entries ?? partsOf(text, here);
  for (const [key, part] of parts) {
    for (const inner of positionsBelow(here, key, isShown)) yield* secretsAt(inner, part, isShown, [...outers, value]);
  }
  if (text === '' || (parts.length > 0 && (field?.item || field?.fields))) return;
  if (isSecretAt(here)) yield { path, isRead, texts: [text] };
  else if (field && lacksMark(field) && isDistinctive(text)) yield { path, isRead, isUnmarked: true, texts: [text] };
  if (parts.length > 0) return;
  for (const password of [...passwordsIn(text), ...(field?.secret ? tokensInUrl(text) : [])]) {
    if (!PLACEHOLDER.test(password)) yield { path, isRead, isInside: true, texts: spellingsOf(password) };
  }
}

/** The secret of a webhook is the random part of its URL, which a log of requests shows without the host. */
function tokensInUrl(text: string): string[] {
  const [, afterHost = ''] = /^(?:http|ws)s?:\/\/[^/?#]*(\S*)$/i.exec(text) ?? [];
  return afterHost.split(/[/=]/).flatMap(randomRunsIn);
}

function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (value instanceof Map) return Array.from(value, ([key, item]) => [`${key}`, item]);
  return Array.isArray(value) || isPlainObject(value) ? Object.entries(value) : undefined;
}

/** The items or members that one text stands for. */
function partsOf(text: string, { field }: Position): [string, unknown][] {
  if (!field || text === '') return [];
  const takesJson = field.item || field.fields || field.type === 'json' || field.type === 'schema';
  if (takesJson && looksLikeJson(text)) return entriesOf(attempt(JSON.parse, text)) ?? [];
  if (!field.item) return [];
  const items = text.split(field.options.separator ?? ',');
  if (field.type === 'list') return Object.entries(items);
  return items.map((pair) => {
    const [, key = '', value = pair] = /^([^:=]+)[:=](.*)/s.exec(pair) ?? [];
    return [key.trim(), value];
  });
}

/** A password stands in other text between quotes, percent-encoded or with JSON's escapes, and leaks without them. */
function spellingsOf(password: string): string[] {
  const bare = password.trim().replace(/^(?:'(.*)'|"(.*)"|\{(.*)\})$/s, '$1$2$3');
  const decoded = [attempt(decodeURIComponent, bare), attempt(JSON.parse, `"${bare}"`)];
  return [...new Set([bare, ...decoded.flatMap((each) => each?.trim() ?? [])])];
}

function attempt<Result>(decode: (text: string) => Result, text: string): Result | undefined {
  try {
    return decode(text);
  } catch {
    return undefined;
  }
}
