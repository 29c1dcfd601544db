import type { Annotated, Annotation } from '../contracts/source.js';

// A registered symbol: any copy of core knows it, and no parsed file can hold it.
const ANNOTATED = Symbol.for('cfgstack.Annotated');

/** Attaches source text, secrecy, a problem or an advisory to one value of a source. */
export const annotate = (value: unknown, annotation: Annotation): Annotated =>
  ({ [ANNOTATED]: true, value, annotation }) as Annotated;

/** Whether `annotate` made it. */
export const isAnnotated = (value: unknown): value is Annotated =>
  typeof value === 'object' && value !== null && ANNOTATED in value;

export const annotationOf = (found: unknown): Annotation | undefined =>
  isAnnotated(found) ? found.annotation : undefined;

export const bareValue = (found: unknown): unknown => (isAnnotated(found) ? found.value : found);
