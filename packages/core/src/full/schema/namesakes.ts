import { groupBy } from '../../shared/values/plain.js';

/** The members of a variant's cases, with those of one name together. A group and a field stay apart. */
export const namesakesIn = <Member extends { readonly path: string; readonly fields?: unknown }>(
  members: readonly Member[],
): Member[][] => groupBy(members, ({ fields, path }) => `${fields ? 'group' : 'field'} ${path}`);
