import { annotate } from '../values/annotate.js';
import { refuse } from '../values/refusal.js';
import { checkDepth } from '../values/subtree.js';

/** In valid JSON: a string, a number or word, or a bracket. Commas and colons are passed over. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[-+.\w]+|[^\s,:]/g;

/** Whether the text was meant as a JSON object. Some tools leave quotes around that. */
export const looksLikeObject = (text: string): boolean => /^\s*['"]?\{/.test(text);

/** JSON text as a tree. `JSON.parse` alone rounds large integers, reorders numeric keys and drops repeated ones. */
export function parseJson(text: string): unknown {
  try {
    JSON.parse(text);
  } catch {
    refuse('is not valid JSON, as in ["a","b"]');
  }
  const tokens = text.match(TOKEN) as string[];
  let position = 0;

  function readValue(depth: number): unknown {
    checkDepth(depth);
    const token = tokens[position++] as string;
    if (token === '[') return readList(depth);
    return token === '{' ? readMap(depth) : readScalar(token);
  }

  function readList(depth: number): unknown[] {
    const list: unknown[] = [];
    while (tokens[position] !== ']') list.push(readValue(depth + 1));
    position++;
    return list;
  }

  function readMap(depth: number): Map<string, unknown> {
    const map = new Map<string, unknown>();
    while (tokens[position] !== '}') setOnce(map, readValue(depth) as string, readValue(depth + 1));
    position++;
    return map;
  }

  return readValue(0);
}

function readScalar(token: string): unknown {
  const value = JSON.parse(token);
  if (typeof value !== 'number') return value;
  const isLargeInteger = !Number.isSafeInteger(value) && !/[.e]/i.test(token);
  return annotate(isLargeInteger ? BigInt(token) : value, { text: token });
}

export function setOnce(map: Map<string, unknown>, key: string, value: unknown): void {
  if (map.has(key)) refuse('has a key set twice; remove one');
  map.set(key, value);
}
