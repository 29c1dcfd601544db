import type { DocField } from '@cfgstack/core';
import type { Notes } from '../json-schema/types.js';

/** What a part of a library's schema takes, in the terms of cfgstack's fields. */
export type Shape = Form & {
  readonly notes: Notes;
  readonly nullable?: boolean;
  /** The library takes an object without this member. */
  readonly optional?: boolean;
  /** It is described as required, but only the library can tell whether it is missing. */
  readonly mayBeAbsent?: boolean;
  /** The library may take a value that is not of this type. */
  readonly isLenient?: boolean;
  /** It is an object with a function of its own before it, which may supply any member. */
  readonly isPreprocessed?: boolean;
  /** It stands in a `catch`, which puts another value in the place of one that the library would refuse. */
  readonly catches?: boolean;
  readonly default?: unknown;
  /** `default` is taken from that of an object around it, so the library would not fill it in by itself. */
  readonly isInherited?: boolean;
  /** Whether the library fills its absence with a value that is not empty, where `default` does not tell. */
  readonly fillsIn?: boolean;
  readonly example?: unknown;
  readonly limits?: Limits;
  /** The words for false that the library turns into true. */
  readonly misreadWords?: readonly string[];
  /** Of `true` and `false`, those that the transform after a union understands as text, but not as a boolean. */
  readonly textOnlyWords?: readonly string[];
  readonly byCase?: ByCase;
};

/** Where the cases of a union are read as one object: what a member is in each, if it is anything. */
export interface ByCase {
  readonly tag: string;
  readonly shapes: ReadonlyMap<string, Shape | undefined>;
}

/** For docs alone, since the library checks them. */
export type Limits = Pick<DocField, 'min' | 'max' | 'minLength' | 'maxLength' | 'pattern' | 'trim'>;

export type Members = ReadonlyMap<string, Shape>;

/** An object, or one case of a variant. */
export interface Body {
  readonly members: Members;
  /** What the keys that it does not declare hold, if it keeps them. */
  readonly rest?: Shape;
}

export type Form =
  | { readonly kind: 'integer' | 'number' }
  /** `takesAnyWord`: to the library, any text is true. */
  | { readonly kind: 'boolean'; readonly takesAnyWord?: boolean }
  /** `isOpen`: it has no pattern or format, so any text may be meant. `switchWords`: it is a boolean's, with these. */
  | { readonly kind: 'string'; readonly isOpen: boolean; readonly switchWords?: readonly string[] }
  | { readonly kind: 'enum'; readonly values: readonly string[] }
  | { readonly kind: 'list' | 'record'; readonly item: Shape }
  | { readonly kind: 'tuple'; readonly items: readonly Shape[]; readonly rest?: Shape }
  | ({ readonly kind: 'object' } & Body)
  /** `tagShape` has the tag's notes and default. The members of a case do not include the tag. */
  | {
      readonly kind: 'variant';
      readonly tag: string;
      readonly tagShape: Shape;
      readonly cases: ReadonlyMap<string, Body>;
    }
  | { readonly kind: 'union'; readonly choices: readonly Shape[] }
  /**
   * JSON Schema cannot describe it. `isStructured`: it is at least known not to be text.
   * `behind`: what a function must make of it.
   */
  | { readonly kind: 'opaque'; readonly isStructured?: boolean; readonly behind?: Shape };

export type ShapeOf<Kind extends Form['kind']> = Shape & { readonly kind: Kind };

export const OPAQUE_SHAPE: Shape = { kind: 'opaque', notes: {} };

export const isBranch = (shape: Shape): shape is ShapeOf<'object' | 'variant'> =>
  shape.kind === 'object' || shape.kind === 'variant';

export function bodiesOf(shape: Shape): readonly Body[] {
  if (shape.kind === 'variant') return [...shape.cases.values()];
  return shape.kind === 'object' ? [shape] : [];
}

/** An object's member, or that of a variant's first case to have the name. */
export function memberOf(shape: Shape, name: string): Shape | undefined {
  return bodiesOf(shape)
    .find(({ members }) => members.has(name))
    ?.members.get(name);
}

/** The shapes directly inside one. */
export function partsOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'list':
    case 'record':
      return [shape.item];
    case 'tuple':
      return shape.rest ? [...shape.items, shape.rest] : shape.items;
    case 'union':
      return shape.choices;
    case 'opaque':
      return shape.behind ? [shape.behind] : [];
    default:
      return [
        ...(shape.kind === 'variant' ? [shape.tagShape] : []),
        ...bodiesOf(shape).flatMap(({ members, rest }) => [...members.values(), ...(rest ? [rest] : [])]),
      ];
  }
}

export const holdsSecret = (shape: Shape): boolean => !!shape.notes.secret || partsOf(shape).some(holdsSecret);

export function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  change: (value: From, key: string) => To,
): Map<string, To> {
  return new Map(Array.from(map, ([key, value]) => [key, change(value, key)]));
}
