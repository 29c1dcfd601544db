import { annotate, isAnnotated, type TreeSource } from '@cfgstack/core';
import { expandValue, isLiteral, type Lookup } from './expand.js';
import { Fault, MAX_DEPTH, TOO_DEEP } from './fault.js';
import type { ParsedFile } from './parse.js';
import { changeChildren, childOf, isContainer, isMap, unwrapped } from './tree.js';
import type { ParsedTree } from './types.js';

/** Calls a value that a format put off. Its failure waits until a field takes the value. */
function called(value: unknown): unknown {
  if (typeof value !== 'function') return value;
  try {
    return value();
  } catch (error) {
    const message = error instanceof Fault ? error.message : 'could not be read';
    return annotate('?', { secret: true, problem: { code: 'source', message } });
  }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what the escapes turn into
const DRIVE_THEN_ESCAPE = /^[a-z]:[\0\x07-\x0d\x1b\x85\xa0\u2028\u2029]\w/i;

/** In a double-quoted `"C:\temp"`, every format reads `\t` as a tab. */
const isMangledPath = (value: string, text: string): boolean =>
  value[1] === ':' && DRIVE_THEN_ESCAPE.test(value) && text.includes(`"${value[0]}:\\`);

const MANGLED_PATH = {
  code: 'ambiguous',
  message: 'looks like a Windows path whose backslashes were read as escapes; double each one, or use /',
} as const;

/** Holds a subtree to the depth limit and makes its values final, in place. Aliases share parts, which are seen once. */
function finish(root: unknown, start: readonly string[], { text, lineOf }: ParsedFile, lookup?: Lookup): unknown {
  const heights = new Map<unknown, number>();
  const path = [...start];

  const visit = (given: unknown, expanding?: Lookup): unknown => {
    const found = called(given);
    const value = unwrapped(found);
    if (typeof value === 'string') {
      // Editors find their JSON Schema through this key.
      if (path.length === 1 && path[0] === '$schema') return annotate(value, { used: true });
      if (isMangledPath(value, text)) return annotate(value, { problem: MANGLED_PATH });
      return expanding ? expandValue(found, expanding) : found;
    }
    if (!isContainer(value)) return found;
    if (path.length + (heights.get(value) ?? 1) > MAX_DEPTH) throw new Fault(TOO_DEEP, lineOf(path));
    if (!heights.has(value)) {
      let tallest = 0;
      changeChildren(value, (child, key) => {
        path.push(key);
        const final = visit(child, isLiteral(found) ? undefined : expanding);
        path.pop();
        tallest = Math.max(tallest, heights.get(unwrapped(final)) ?? 0);
        return final;
      });
      heights.set(value, tallest + 1);
    }
    return found;
  };
  return visit(root, lookup);
}

/** The source for a file's tree, or for its `section`. `undefined` when the file has values but not that section. */
export function treeSource(source: ParsedFile, section: string | undefined, lookup?: Lookup): TreeSource | undefined {
  const keys = section ? section.split('.') : [];
  let tree = called((source.parsed as ParsedTree).tree);
  let secret = false;
  for (let depth = 0; unwrapped(tree) != null; depth++) {
    const { problem, secret: isSecret } = isAnnotated(tree) ? tree.annotation : ({} as Record<string, undefined>);
    secret ||= !!isSecret;
    if (problem || !isMap(unwrapped(tree))) {
      const place = depth ? `in its section ${keys.slice(0, depth).join('.')}` : 'at its top level';
      const line = depth ? source.lineOf(keys.slice(0, depth)) : undefined;
      throw new Fault(problem?.message ?? `must have keys and values ${place}, not a list or a single value`, line);
    }
    if (depth === keys.length) break;
    tree = called(childOf(unwrapped(tree), keys[depth] as string));
    if (tree === undefined) return undefined;
  }
  return {
    tree: finish(tree, keys, source, lookup),
    file: source.file,
    secret,
    locate: (path) => ({ key: [...keys, ...path].join('.'), line: source.lineOf([...keys, ...path]) }),
  };
}
