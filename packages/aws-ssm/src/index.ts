export { type SsmOptions, ssm } from './provider.js';
