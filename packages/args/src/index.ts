export { args } from './args.js';
export { HelpRequested } from './help-requested.js';
export type { ArgsOptions } from './options.js';
