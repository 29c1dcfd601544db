import type { Load } from '../load.js';
import { addressOf, type Layer } from '../lookup/layer.js';
import { hidePasswords } from './redact.js';
import type { Issue, IssueCode } from './types.js';

export const messageOf = (error: unknown): string => `${(error as Error)?.message ?? error}`;

/** Puts the indexes and keys of the items now being read in place of `<n>` and `<key>`. */
export const fillIn = (load: Load, template: string, depth = 0): string =>
  template.replace(/<(n|key)>/gi, (hole) => hidePasswords(load.trail[depth++] ?? hole));

export const add = (list: Issue[], issue: Omit<Issue, 'path'> & Partial<Issue>): unknown =>
  list.push({ ...issue, path: issue.path ?? '', message: hidePasswords(issue.message) });

/** Reports an issue of a field, with the address of `layer`. */
export const report = (
  load: Load,
  code: IssueCode,
  path: string,
  layer: Layer | undefined,
  message: string,
  list: Issue[] = load.issues,
): unknown => add(list, { code, path: fillIn(load, path), message, ...(layer && addressOf(layer)) });
