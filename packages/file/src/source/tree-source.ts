import { annotate, type TreeSource } from '@cfgstack/core';
import { annotationOf } from '../advice.js';
import { Fault, MAX_DEPTH, TOO_DEEP } from '../fault.js';
import { fieldsAt } from '../fields.js';
import { isLiteral } from '../literal.js';
import { expandValue, mayHoldReference } from '../references/expand.js';
import type { ParsedFile, Reading } from '../text/parse.js';
import { changeChildren, childOf, isContainer, isMap, unwrapped } from '../tree.js';
import type { ParsedTree } from '../types.js';
import { mayBeMangled, withBackslashesChecked } from './backslashes.js';

/** What a value takes from the maps and lists around it. */
interface Inherited {
  readonly literal: boolean;
  readonly secret: boolean;
}

/** The source for a file's tree, or for its `section`. `undefined` when the file has values but not that section. */
export function treeSource(source: ParsedFile, reading: Reading): TreeSource | undefined {
  const { section } = reading.options;
  const keys = section ? section.split('.') : [];
  const parsed = source.parsed as ParsedTree;
  let tree = called(parsed.tree);
  let secret = false;
  for (let depth = 0; unwrapped(tree) != null; depth++) {
    const { problem, secret: isSecret } = annotationOf(tree);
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
    tree: finish(tree, { literal: false, secret }, keys, source, reading),
    file: source.file,
    untyped: parsed.untyped,
    secret,
    locate: (path) => ({ key: [...keys, ...path].join('.'), line: source.lineOf([...keys, ...path]) }),
  };
}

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

/** Holds a subtree to the depth limit and makes its values final, in place. Aliases share parts, which are seen once. */
function finish(
  root: unknown,
  atRoot: Inherited,
  section: readonly string[],
  { text, lineOf }: ParsedFile,
  reading: Reading,
): unknown {
  const heights = new Map<unknown, number>();
  const path = [...section];

  function visit(given: unknown, inherited: Inherited): unknown {
    const found = called(given);
    const value = unwrapped(found);
    if (typeof value === 'string') return finishText(found, value, inherited);
    if (!isContainer(value)) return found;
    if (path.length + (heights.get(value) ?? 1) > MAX_DEPTH) throw new Fault(TOO_DEEP, lineOf(path));
    if (!heights.has(value)) {
      const inside = {
        literal: inherited.literal || isLiteral(found),
        secret: inherited.secret || !!annotationOf(found).secret,
      };
      let tallest = 0;
      changeChildren(value, (child, key) => {
        path.push(key);
        const final = visit(child, inside);
        path.pop();
        tallest = Math.max(tallest, heights.get(unwrapped(final)) ?? 0);
        return final;
      });
      heights.set(value, tallest + 1);
    }
    return found;
  }

  function finishText(found: unknown, value: string, inherited: Inherited): unknown {
    // Editors find their JSON Schema through this key.
    if (path.length === 1 && path[0] === '$schema') return annotate(value, { used: true });
    const checked = mayBeMangled(value) ? withBackslashesChecked(found, value, text) : found;
    if (inherited.literal || !mayHoldReference(checked)) return checked;
    const keys = path.slice(section.length);
    const marked = inherited.secret ? annotate(value, { ...annotationOf(checked), secret: true }) : checked;
    return expandValue(marked, {
      scope: reading.environment,
      isOn: !!reading.options.expand,
      fields: () => fieldsAt(reading.context.fields, keys),
    });
  }

  return visit(root, atRoot);
}
