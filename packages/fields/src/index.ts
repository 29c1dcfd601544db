export { existingDir, existingFile } from './existing.js';
export * from './portable.js';
