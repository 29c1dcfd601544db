export { type SopsOptions, sops } from './provider.js';
