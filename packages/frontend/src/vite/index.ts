export { cfgstackGuard } from './guard.js';
export { cfgstack, type ViteEnvironment } from './plugin.js';
