export type { VaultOptions } from './options.js';
export { vault } from './provider.js';
