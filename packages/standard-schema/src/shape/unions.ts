import { notesIn } from '../json-schema/types.js';
import { type Body, type Members, mapValues, type Shape, type ShapeOf } from './types.js';

export const allAre = <Kind extends Shape['kind']>(kind: Kind, shapes: readonly Shape[]): shapes is ShapeOf<Kind>[] =>
  shapes.every((shape) => shape.kind === kind);

/** One shape that takes whatever any of `shapes` does. `needsTag`: the library finds the case by a tag alone. */
export function unionOf(shapes: readonly Shape[], needsTag = false): Shape {
  if (shapes.length === 1) return shapes[0] as Shape;
  const choices = shapes.flatMap(choicesIn);
  const some = (trait: 'nullable' | 'mayBeAbsent' | 'isLenient' | 'catches'): boolean =>
    shapes.some((shape) => shape[trait]);
  const shared = {
    notes: notesIn(...shapes.map(sharedNotes)),
    nullable: some('nullable'),
    mayBeAbsent: some('mayBeAbsent'),
    isLenient: some('isLenient'),
    catches: some('catches'),
  };

  if (allAre('enum', choices)) {
    return { ...shared, kind: 'enum', values: [...new Set(choices.flatMap(({ values }) => values))] };
  }
  if (allAre('object', choices)) return objectAmong(choices, shared, needsTag);
  const kinds = new Set(choices.map(({ kind }) => kind));
  const areAll = (...allowed: string[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
  if (allAre('boolean', choices)) {
    return { ...shared, kind: 'boolean', takesAnyWord: choices.some((choice) => choice.takesAnyWord) };
  }
  if (areAll('integer', 'number')) return { ...shared, kind: kinds.has('number') ? 'number' : 'integer' };
  if (areAll('string', 'enum')) {
    return { ...shared, kind: 'string', isOpen: choices.some((choice) => choice.kind === 'string' && choice.isOpen) };
  }
  return { ...shared, kind: 'union', choices };
}

/** The title and description of one case do not describe the whole. */
const sharedNotes = ({ kind, notes }: Shape): Shape['notes'] => (kind === 'object' ? { secret: notes.secret } : notes);

/** Takes a union inside a union apart. */
export function choicesIn(shape: Shape): readonly Shape[] {
  if (shape.kind === 'union') return shape.choices;
  if (shape.kind !== 'variant') return [shape];
  return [...shape.cases].map(([value, { members, rest }]) => {
    const isDefault = shape.tagShape.default === value;
    const tag: Shape = {
      kind: 'enum',
      values: [value],
      notes: shape.tagShape.notes,
      default: isDefault ? value : undefined,
    };
    return { kind: 'object', notes: {}, members: new Map([[shape.tag, tag], ...members]), rest };
  });
}

/** A variant, if one member's text tells the cases apart. */
function objectAmong(cases: readonly Body[], shared: Pick<Shape, 'notes'>, needsTag: boolean): Shape {
  for (const tag of cases[0]?.members.keys() ?? []) {
    const tags = cases.flatMap(({ members }) => members.get(tag) ?? []);
    if (tags.length < cases.length || !allAre('enum', tags)) continue;
    // A case that is chosen by leaving the tag out has no name to go by.
    if (tags.some((each) => each.nullable || (each.optional && each.default === undefined))) continue;
    const values = tags.flatMap((each) => each.values);
    if (new Set(values).size < values.length) continue;

    const defaults = tags.flatMap((each) => each.default ?? []);
    const bodies = cases.map(({ members, rest }) => ({
      members: new Map([...members].filter(([name]) => name !== tag)),
      rest,
    }));
    const variant: ShapeOf<'variant'> = {
      ...shared,
      kind: 'variant',
      tag,
      tagShape: { ...unionOf(tags), default: defaults[0] },
      cases: new Map(tags.flatMap((each, index) => each.values.map((value) => [value, bodies[index] as Body]))),
    };
    const isTagEnough = (defaults.length < 2 || needsTag) && !tags.some((each) => each.isLenient);
    return isTagEnough ? variant : asOneObject({ ...variant, tagShape: { ...unionOf(tags), optional: true } });
  }
  return { ...shared, kind: 'object', members: eitherOf(cases), rest: restOf(cases) };
}

/** The members of all cases as one object's. The library then finds the case that fits, and that case's defaults. */
function eitherOf(cases: readonly Body[]): Members {
  return mapValues(byName(cases), (shapes) => {
    const optional = shapes.length < cases.length || shapes.some((shape) => shape.optional);
    // What one case would refuse is no fault if the library takes another.
    const member = shapes.length < cases.length ? lenient(unionOf(shapes)) : unionOf(shapes);
    return { ...member, optional, default: undefined };
  });
}

/** A variant whose case the library may choose without its tag. Where the tag is set, it still picks the members. */
function asOneObject({ tag, tagShape, cases, ...shared }: ShapeOf<'variant'>): ShapeOf<'object'> {
  const bodies = [...new Set(cases.values())];
  const members = mapValues(byName(bodies), (namesakes, name): Shape => {
    const byCase = {
      tag,
      shapes: mapValues(cases, ({ members, rest }) => members.get(name) ?? (rest && { ...rest, optional: true })),
    };
    const optional = namesakes.length < bodies.length || namesakes.some((shape) => shape.optional);
    // It may be left over from another case, and so must not fail the load by itself.
    return { ...lenient(alikeOf(namesakes)), optional, default: undefined, byCase };
  });
  return { ...shared, kind: 'object', members: new Map([[tag, tagShape], ...members]), rest: restOf(bodies) };
}

/**
 * The shape of a part that the library may supply, replace or pass over, as in a `catch` or behind an object's
 * `preprocess`. Nothing in it is missing or refused before the library has seen it, and no tag decides what is read.
 */
export function lenient(shape: Shape, catches = false): Shape {
  const whole = shape.kind === 'variant' ? asOneObject(shape) : shape;
  const part = (each: Shape): Shape => lenient(each, catches);
  const byCase = whole.byCase && { ...whole.byCase, shapes: mapValues(whole.byCase.shapes, (own) => own && part(own)) };
  const own = { ...whole, isLenient: true, mayBeAbsent: true, catches: catches || whole.catches, byCase };
  if (own.kind === 'object') return { ...own, members: mapValues(own.members, part) };
  return own.kind === 'list' || own.kind === 'record' ? { ...own, item: part(own.item) } : own;
}

/** As `unionOf`, but lists and records stay so, and their items keep their names. */
function alikeOf(shapes: readonly Shape[]): Shape {
  const union = unionOf(shapes);
  const kind = shapes[0]?.kind;
  if (shapes.length === 1 || (kind !== 'list' && kind !== 'record') || !allAre(kind, shapes)) return union;
  return { kind, item: alikeOf(shapes.map(({ item }) => item)), notes: union.notes, nullable: union.nullable };
}

export function restOf(bodies: readonly Body[]): Shape | undefined {
  const rests = bodies.flatMap(({ rest }) => rest ?? []);
  return rests.length > 0 ? unionOf(rests) : undefined;
}

export function byName(bodies: readonly Body[]): Map<string, Shape[]> {
  const found = new Map<string, Shape[]>();
  for (const [name, shape] of bodies.flatMap(({ members }) => [...members])) {
    found.set(name, [...(found.get(name) ?? []), shape]);
  }
  return found;
}
