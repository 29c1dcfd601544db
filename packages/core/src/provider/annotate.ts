import type { Annotated, Annotation } from './types.js';

// A registered symbol: any copy of core knows it, and no parsed file can hold it.
const ANNOTATED = Symbol.for('cfgstack.Annotated');

/** Attaches source text, secrecy or a problem to one value of a source. */
export const annotate = (value: unknown, annotation: Annotation): Annotated =>
  ({ [ANNOTATED]: true, value, annotation }) as Annotated;

/** Whether `annotate` made it. */
export const isAnnotated = (value: unknown): value is Annotated =>
  typeof value === 'object' && !!value && ANNOTATED in value;
