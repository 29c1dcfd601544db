import { notesIn } from '../json-schema/types.js';
import type { Members, Shape, ShapeOf } from './types.js';

const allAre = <Kind extends Shape['kind']>(kind: Kind, shapes: readonly Shape[]): shapes is ShapeOf<Kind>[] =>
  shapes.every((shape) => shape.kind === kind);

/** One shape that takes whatever any of `shapes` does. */
export function unionOf(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0] as Shape;
  const choices = shapes.flatMap(choicesIn);
  const shared = { notes: notesIn(...shapes.map(sharedNotes)), nullable: shapes.some((shape) => shape.nullable) };

  if (allAre('enum', choices)) {
    return { ...shared, kind: 'enum', values: [...new Set(choices.flatMap(({ values }) => values))] };
  }
  if (allAre('object', choices)) {
    const cases = choices.map(({ members }) => members);
    return { ...shared, ...(variantOf(cases) ?? { kind: 'object', members: eitherOf(cases) }) };
  }
  const kinds = new Set(choices.map(({ kind }) => kind));
  const areAll = (...allowed: string[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
  if (areAll('boolean')) return { ...shared, kind: 'boolean' };
  if (areAll('integer', 'number')) return { ...shared, kind: kinds.has('number') ? 'number' : 'integer' };
  if (areAll('string', 'enum')) {
    return { ...shared, kind: 'string', isOpen: choices.some((choice) => choice.kind === 'string' && choice.isOpen) };
  }
  return { ...shared, kind: 'union', choices };
}

/** The title and description of one case do not describe the whole. */
const sharedNotes = ({ kind, notes }: Shape): Shape['notes'] => (kind === 'object' ? { secret: notes.secret } : notes);

/** Takes a union inside a union apart. */
function choicesIn(shape: Shape): readonly Shape[] {
  if (shape.kind === 'union') return shape.choices;
  if (shape.kind !== 'variant') return [shape];
  return [...shape.cases].map(([value, members]) => {
    const isDefault = shape.tagShape.default === value;
    const tag: Shape = {
      kind: 'enum',
      values: [value],
      notes: shape.tagShape.notes,
      default: isDefault ? value : undefined,
    };
    return { kind: 'object', notes: {}, members: new Map([[shape.tag, tag], ...members]) };
  });
}

/** The cases as a variant, if one member's text tells them all apart. */
function variantOf(cases: readonly Members[]): Omit<ShapeOf<'variant'>, 'notes'> | undefined {
  for (const tag of cases[0]?.keys() ?? []) {
    const tags = cases.flatMap((members) => members.get(tag) ?? []);
    if (tags.length < cases.length || !allAre('enum', tags)) continue;
    // A case that is chosen by leaving the tag out has no name to go by.
    if (tags.some((each) => each.nullable || (each.optional && each.default === undefined))) continue;
    const values = tags.flatMap((each) => each.values);
    if (new Set(values).size < values.length) continue;

    const withoutTag = (members: Members): Members => new Map([...members].filter(([name]) => name !== tag));
    return {
      kind: 'variant',
      tag,
      tagShape: { ...unionOf(tags), default: tags.find((each) => each.default !== undefined)?.default },
      cases: new Map(
        tags.flatMap((each, index) => each.values.map((value) => [value, withoutTag(cases[index] as Members)])),
      ),
    };
  }
  return undefined;
}

/** The members of all cases as one object's. The library then finds the case that fits, and that case's defaults. */
function eitherOf(cases: readonly Members[]): Members {
  return new Map(
    [...byName(cases)].map(([name, shapes]) => {
      const optional = shapes.length < cases.length || shapes.some((shape) => shape.optional);
      return [name, { ...unionOf(shapes), optional, default: undefined }];
    }),
  );
}

function byName(objects: readonly Members[]): Map<string, Shape[]> {
  const found = new Map<string, Shape[]>();
  for (const [name, shape] of objects.flatMap((members) => [...members])) {
    found.set(name, [...(found.get(name) ?? []), shape]);
  }
  return found;
}

/** One shape for what all of `shapes` take. */
export function intersectionOf(shapes: readonly Shape[]): Shape {
  const notes = notesIn(...shapes.map((shape) => shape.notes));
  const known = shapes.filter(({ kind }) => kind !== 'opaque');
  if (known.length < 2) return { ...(known[0] ?? { kind: 'opaque' }), notes };

  const combinations = known
    .map(choicesIn)
    .reduce<Shape[][]>((heads, choices) => heads.flatMap((head) => choices.map((choice) => [...head, choice])), [[]]);
  return { ...unionOf(combinations.map(bothOf)), notes };
}

function bothOf(shapes: readonly Shape[]): Shape {
  // Single values are read in the same way whichever is asked, and the library checks the rest.
  if (!allAre('object', shapes)) return shapes[0] as Shape;
  const members = [...byName(shapes.map((shape) => shape.members))].map(([name, parts]): [string, Shape] => [
    name,
    { ...intersectionOf(parts), optional: parts.every((part) => part.optional) },
  ]);
  return { kind: 'object', notes: {}, members: new Map(members) };
}
