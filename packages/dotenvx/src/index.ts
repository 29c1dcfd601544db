export { type DotenvxOptions, dotenvx } from './provider.js';
