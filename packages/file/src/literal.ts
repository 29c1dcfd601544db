import { type Annotated, type Annotation, annotate, isAnnotated } from '@cfgstack/core';

interface LiteralAnnotation extends Annotation {
  readonly literal?: true;
  readonly literalAt?: readonly number[];
}

/**
 * As `annotate`, for a value or subtree that `expand` must leave as it is.
 * With `offsets`, only the `$` signs at those indexes of a string are text, and its other references are filled.
 */
export function literal(value: unknown, annotation: Annotation = {}, offsets?: readonly number[]): Annotated {
  const marked: LiteralAnnotation = offsets ? { ...annotation, literalAt: offsets } : { ...annotation, literal: true };
  return annotate(value, marked);
}

export function isLiteral(value: unknown): boolean {
  return isAnnotated(value) && ('literal' in value.annotation || !!value.annotation.problem);
}

/** Where a string has `$` signs that start no reference. */
export function literalOffsetsOf(value: unknown): ReadonlySet<number> {
  return new Set(isAnnotated(value) ? (value.annotation as LiteralAnnotation).literalAt : undefined);
}
