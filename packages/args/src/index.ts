export { type ArgsOptions, args } from './args.js';
export { HelpRequested } from './help-requested.js';
