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

/** The first of several doubts that has cause. Its answer is kept, since many references may lead to one value. */
export function firstOf(doubts: ReadonlySet<Misgiving>): Misgiving | undefined {
  if (doubts.size === 0) return undefined;
  const answers = new Map<FieldInfo, string | undefined>();
  return (field) => {
    if (!answers.has(field)) answers.set(field, Array.from(doubts, (doubt) => doubt(field)).find(Boolean));
    return answers.get(field);
  };
}
