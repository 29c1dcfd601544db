export type { SecretsManagerOptions } from './options.js';
export { secretsManager } from './provider.js';
