import type { ValueProvider } from '../../shared/contracts/provider.js';

/** A plain object as a tree source, for overrides and tests. */
export const object = (data: object): ValueProvider => ({ name: 'object', read: () => ({ tree: data }) });
