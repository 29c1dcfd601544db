export { describeAwsError } from './aws-error.js';
export { backOff, checkMilliseconds } from './delays.js';
export { sourceOfKeys } from './keys.js';
export { describeNetworkError } from './network-error.js';
export { pollingProvider } from './provider.js';
export { TransientError } from './retry.js';
export { secureContextOf, type TlsOptions } from './tls.js';
export type { PollingOptions, RemoteStore } from './types.js';
