export type { DotenvxOptions } from './options.js';
export { dotenvx } from './provider.js';
