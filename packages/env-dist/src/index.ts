export { type EnvDistOptions, envDist } from './env-dist.js';
