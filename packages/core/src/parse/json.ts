import { annotate } from '../provider/annotate.js';
import { refuse } from './refuse.js';

/** Gives each key a value once, in order. */
export const setOnce = (map: Map<unknown, unknown>, key: unknown, value: unknown): typeof map =>
  map.has(key) ? refuse('has a key set twice; remove one') : map.set(key, value);

/** JSON text as a tree. `JSON.parse` alone rounds large integers, reorders numeric keys and drops repeated ones. */
export const parseJson = (text: string): unknown => {
  try {
    JSON.parse(text);
  } catch {
    refuse('is not valid JSON, as in ["a","b"]');
  }
  const tokens = text.match(/"[^"\\]*(\\.[^"\\]*)*"|[-+.\w]+|[^\s,:]/g) as string[];
  let position = 0;
  const next = (depth: number): unknown => {
    if (depth > 100) refuse('is nested deeper than 100 levels');
    const token = tokens[position++] as string;
    if (token === '[' || token === '{') {
      const map = new Map();
      while (!/^[\]}]/.test(tokens[position] as string)) {
        setOnce(map, token === '[' ? position : next(depth), next(depth + 1));
      }
      position++;
      return token === '[' ? [...map.values()] : map;
    }
    const value = JSON.parse(token);
    if (typeof value !== 'number') return value;
    return annotate(Number.isSafeInteger(value) || /[.e]/i.test(token) ? value : BigInt(token), { text: token });
  };
  return next(0);
};
