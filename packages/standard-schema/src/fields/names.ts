import { splitWords } from '@cfgstack/core';
import { isBranch, type Members, mapValues } from '../shape/types.js';
import type { Place } from './place.js';

interface Names {
  readonly key?: string;
  readonly env?: string;
  readonly flag?: string;
}

const derived = (name: string): string => splitWords(name).join('_').toUpperCase();

/** The options that name the members of one object, where the derived names would not do. Metadata comes before them. */
export function namesFor(members: Members, place: Place): Map<string, Names> {
  const unnamed = [...members].filter(([, shape]) => !isBranch(shape) && !shape.notes.env && !shape.notes.key);
  const counts = new Map<string, number>();
  for (const [name] of unnamed) counts.set(derived(name), (counts.get(derived(name)) ?? 0) + 1);
  return mapValues(members, (shape, name) => {
    const hasTwin = !isBranch(shape) && (counts.get(derived(name)) ?? 0) > 1;
    return hasTwin ? exactNames(name, place) : keyFor(name);
  });
}

/** `NO_PROXY` and `no_proxy` would have one variable and one flag, so each keeps its own spelling. */
function exactNames(name: string, { path, stem, isInItem }: Place): Names {
  return {
    env: name === derived(name) ? undefined : [...stem.map(derived), name].join('_'),
    flag: isInItem ? undefined : [...path, name].join('.'),
  };
}

/** A name that is a variable's already must stay so, where `K8S_HOST` would be taken for the words K8, S and HOST. */
function keyFor(name: string): Names {
  const isSplitAgain = name === name.toUpperCase() && splitWords(name).length > name.split(/[-_.]/).length;
  return isSplitAgain ? { key: name.toLowerCase() } : {};
}

/** A name such as `https_proxy` is itself the variable that the library would have been given. */
export function variableAsWritten({ path }: Place): string | undefined {
  const [name = ''] = path;
  return path.length === 1 && /^\w*_\w*$/.test(name) && /[a-z]/.test(name) ? name : undefined;
}
