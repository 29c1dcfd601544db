import { isUtf8 } from 'node:buffer';
import { type Annotated, annotate, type IssueCode, type ReadContext } from '@cfgstack/core';
import type { Snapshot } from './snapshot.js';

const MAX_DEPTH = 100;

/** Maps throughout, so that a key such as `__proto__` is only a key. */
type Tree = Map<string, Tree | string | Annotated>;

/** Fails a load only if a field takes it, so that another program's key under the prefix stops no one. */
const unreadable = (code: IssueCode, message: string): Annotated =>
  annotate('?', { secret: true, problem: { code, message } });

/** Byte order puts a key before those below it, so a parent's own value is always in place first. */
function insert(root: Tree, prefix: string, path: readonly string[], value: string | Annotated): void {
  let parent = root;
  for (const [depth, name] of path.slice(0, -1).entries()) {
    // An empty value is unset, so it may stand for a folder.
    const child = parent.get(name) || new Map();
    if (!(child instanceof Map)) {
      const key = prefix + path.slice(0, depth + 1).join('/');
      const message = `${key} has both a value and keys below it, such as ${prefix}${path.join('/')}; delete one or the other`;
      parent.set(name, unreadable('ambiguous', message));
      return;
    }
    parent.set(name, child);
    parent = child;
  }
  parent.set(path.at(-1) as string, value);
}

/** Nests the keys at each `/` after the prefix. */
export function treeOf(snapshot: Snapshot, prefix: string, context: ReadContext): Tree {
  const root: Tree = new Map();
  for (const [keyBytes, bytes] of snapshot) {
    const key = keyBytes.toString();
    // Tools that show keys as folders leave these behind.
    if (key.endsWith('/') && bytes.length === 0) continue;
    const path = key.slice(prefix.length).split('/', MAX_DEPTH + 1);
    if (!isUtf8(keyBytes)) {
      context.warn({ code: 'unknown', key, message: 'is skipped, since the key is not valid UTF-8; rename it' });
    } else if (path.includes('')) {
      context.warn({ code: 'unknown', key, message: 'is skipped, since the key has a doubled or final /; rename it' });
    } else if (path.length > MAX_DEPTH) {
      context.fail({ code: 'source', key, message: `is nested deeper than ${MAX_DEPTH} levels; shorten or delete it` });
    } else if (isUtf8(bytes)) {
      insert(root, prefix, path, bytes.toString());
    } else {
      const message = `the value of ${key} is not valid UTF-8; store text, and binary data as base64`;
      insert(root, prefix, path, unreadable('invalid', message));
    }
  }
  return root;
}
