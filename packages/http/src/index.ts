export type { HttpOptions } from './options.js';
export { http } from './provider.js';
