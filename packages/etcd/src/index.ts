export type { EtcdOptions, EtcdTlsOptions } from './options.js';
export { etcd } from './provider.js';
