export type { ConfigChange, LiveConfig, ReloadResult, WatchOptions } from './types.js';
export { watch } from './watch.js';
