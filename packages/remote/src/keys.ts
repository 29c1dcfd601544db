import {
  type Annotated,
  advisoryForRawText,
  annotate,
  isAnnotated,
  type ReadContext,
  type TreeSource,
} from '@cfgstack/core';

const MAX_DEPTH = 100;

type Value = string | readonly string[] | Annotated;

/** Maps throughout, so that a key such as `__proto__` is only a key. */
type Tree = Map<string, Tree | Value>;

/**
 * The source for keys that are paths: with the prefix `/app/`, the key `/app/db/port` sets `db.port`.
 * Every key must start with `prefix`, which ends in `/`. Issues and `explain` give the whole key.
 */
export function sourceOfKeys(
  entries: Iterable<readonly [key: string, value: string | readonly string[] | Annotated]>,
  prefix: string,
  context: ReadContext,
): TreeSource {
  const tree: Tree = new Map();
  for (const [key, value] of entries) {
    // Tools that show keys as folders leave these behind.
    if (key.endsWith('/') && value === '') continue;
    const path = key.slice(prefix.length).split('/', MAX_DEPTH + 1);
    if (path.includes('')) {
      context.warn({ code: 'unknown', key, message: 'is skipped, since the key has a doubled or final /; rename it' });
    } else if (path.length > MAX_DEPTH) {
      context.fail({ code: 'source', key, message: `is nested deeper than ${MAX_DEPTH} levels; shorten or delete it` });
    } else {
      insert(tree, prefix, path, withAdvisory(value));
    }
  }
  return { tree, untyped: true, locate: (path) => ({ key: prefix + storedPart(tree, path).join('/') }) };
}

/** An empty value is unset, so it may stand where a folder does. */
function insert(root: Tree, prefix: string, path: readonly string[], value: Value): void {
  let parent = root;
  for (const [depth, name] of path.slice(0, -1).entries()) {
    const child = parent.get(name) || new Map();
    if (!(child instanceof Map)) {
      parent.set(name, clash(prefix + path.slice(0, depth + 1).join('/'), prefix + path.join('/')));
      return;
    }
    parent.set(name, child);
    parent = child;
  }

  const name = path.at(-1) as string;
  const present = parent.get(name);
  if (present instanceof Map && value !== '') {
    const key = prefix + path.join('/');
    parent.set(name, clash(key, `${key}/${present.keys().next().value}`));
  } else if (!present) {
    parent.set(name, value);
  }
}

/** Fails a load only if a field takes it, so that another program's keys under the prefix stop no one. */
function clash(key: string, keyBelow: string): Annotated {
  const message = `${key} has both a value and keys below it, such as ${keyBelow}; delete one or the other`;
  return annotate('?', { secret: true, problem: { code: 'ambiguous', message } });
}

/** A store gives a value just as a tool left it. An advisory of the store's own comes first. */
function withAdvisory(given: Value): Value {
  const { value, annotation } = isAnnotated(given) ? given : { value: given, annotation: {} };
  const advisory = typeof value === 'string' && advisoryForRawText(value);
  return advisory ? annotate(value, { advisory, ...annotation }) : given;
}

/** The items of a list that is stored under one key have that key's address. */
function storedPart(root: Tree, path: readonly string[]): readonly string[] {
  let node: Tree | Value | undefined = root;
  for (const [depth, name] of path.entries()) {
    if (node === undefined) break;
    if (!(node instanceof Map)) return path.slice(0, depth);
    node = node.get(name);
  }
  return path;
}
