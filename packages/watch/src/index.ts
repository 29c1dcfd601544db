export type { ConfigChange, LiveConfig, ReloadResult, WatchedConfig, WatchOptions, WatchStatus } from './types.js';
export { watch } from './watch.js';
