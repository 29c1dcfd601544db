export type { CommandFormatOptions, CommandKeyOptions } from './options.js';
export { command } from './provider.js';
