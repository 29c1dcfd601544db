import * as fields from '@cfgstack/fields';
import { issuesOf, load, managerOf, vars } from 'test-support';

/** The factories, for tables that name them. */
export const f = { ...fields };

export const read = (x, text) => load({ x }, vars({ X: text })).x;

export const accepts = (x, text) => managerOf(vars({ X: text })).explain({ x }).ok;

/** Why the text is refused, less the quotation that core puts first. */
export const refusal = (x, text) => issuesOf({ x }, vars({ X: text }))[0].message.replace(/^"(\\.|[^"\\])*" /, '');
