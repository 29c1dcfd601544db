import { notesIn } from '../json-schema/types.js';
import { mapValues, type Shape } from './types.js';
import { allAre, byName, choicesIn, restOf, unionOf } from './unions.js';

/** One shape for what all of `shapes` take. */
export function intersectionOf(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0] as Shape;
  const notes = notesIn(...shapes.map((shape) => shape.notes));
  const known = shapes.filter(({ kind }) => kind !== 'opaque');
  if (known.length < 2) return { ...(known[0] ?? (shapes[0] as Shape)), notes };

  const combinations = known
    .map(choicesIn)
    .reduce<Shape[][]>((heads, choices) => heads.flatMap((head) => choices.map((choice) => [...head, choice])), [[]]);
  return { ...unionOf(combinations.map(bothOf)), notes };
}

function bothOf(shapes: readonly Shape[]): Shape {
  // Single values are read in the same way whichever is asked, and the library checks the rest.
  if (!allAre('object', shapes)) return shapes[0] as Shape;
  const members = mapValues(byName(shapes), (parts) => ({
    ...intersectionOf(parts),
    optional: parts.every((part) => part.optional),
    mayBeAbsent: parts.every((part) => part.optional || part.mayBeAbsent),
    // What two objects declare is read whatever the case of one of them.
    byCase: parts.length === 1 ? parts[0]?.byCase : undefined,
  }));
  return { kind: 'object', notes: {}, members, rest: restOf(shapes) };
}
