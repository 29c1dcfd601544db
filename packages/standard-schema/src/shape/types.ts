import type { Notes } from '../json-schema/types.js';

/** What a part of a library's schema takes, in the terms of cfgstack's fields. */
export type Shape = Form & {
  readonly notes: Notes;
  readonly nullable?: boolean;
  /** The library takes an object without this member. */
  readonly optional?: boolean;
  readonly default?: unknown;
  /** `default` is taken from that of an object around it, so the library would not fill it in by itself. */
  readonly isInherited?: boolean;
  readonly example?: unknown;
};

export type Members = ReadonlyMap<string, Shape>;

export type Form =
  | { readonly kind: 'boolean' | 'integer' | 'number' }
  /** `isOpen`: it has no pattern or format, so any text may be meant. */
  | { readonly kind: 'string'; readonly isOpen: boolean }
  | { readonly kind: 'enum'; readonly values: readonly string[] }
  | { readonly kind: 'list' | 'record'; readonly item: Shape }
  | { readonly kind: 'tuple'; readonly items: readonly Shape[]; readonly rest?: Shape }
  | { readonly kind: 'object'; readonly members: Members }
  /** `tagShape` has the tag's notes and default. The members of a case do not include the tag. */
  | {
      readonly kind: 'variant';
      readonly tag: string;
      readonly tagShape: Shape;
      readonly cases: ReadonlyMap<string, Members>;
    }
  | { readonly kind: 'union'; readonly choices: readonly Shape[] }
  /** JSON Schema cannot describe it. `isStructured`: it is at least known not to be text. */
  | { readonly kind: 'opaque'; readonly isStructured?: boolean };

export type ShapeOf<Kind extends Form['kind']> = Shape & { readonly kind: Kind };

/** The shapes directly inside one. */
export function partsOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'list':
    case 'record':
      return [shape.item];
    case 'tuple':
      return shape.rest ? [...shape.items, shape.rest] : shape.items;
    case 'object':
      return [...shape.members.values()];
    case 'variant':
      return [shape.tagShape, ...[...shape.cases.values()].flatMap((members) => [...members.values()])];
    case 'union':
      return shape.choices;
    default:
      return [];
  }
}

export const holdsSecret = (shape: Shape): boolean => !!shape.notes.secret || partsOf(shape).some(holdsSecret);
