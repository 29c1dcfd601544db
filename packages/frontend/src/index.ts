export { type PublicConfig, publicConfig, publicConfigAsync } from './public-config.js';
