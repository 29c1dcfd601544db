import { type Annotated, type Annotation, annotate, type Doubt, type FieldInfo, isAnnotated } from '@cfgstack/core';

/** Gives the message of an advisory, if there is cause for one. Core calls it only when a field takes the value. */
export type Misgiving = (field: FieldInfo) => string | undefined;

export function annotationOf(found: unknown): Annotation {
  return isAnnotated(found) ? found.annotation : {};
}

/** Adds a doubt to a value. One that it has already comes first, since the format knows more of how it was written. */
export function withDoubt(found: unknown, doubt: Misgiving): Annotated {
  const annotation = annotationOf(found);
  return annotate(isAnnotated(found) ? found.value : found, {
    ...annotation,
    advisory(field) {
      const earlier = advisoryOf(annotation, field);
      const message = earlier ? undefined : doubt(field);
      return message === undefined ? earlier : { code: 'ambiguous', message };
    },
  });
}

export function advisoryOf({ advisory }: Annotation, field: FieldInfo): Doubt | undefined {
  return typeof advisory === 'function' ? advisory(field) : advisory;
}
