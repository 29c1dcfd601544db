export { type FileEnvOptions, fileEnv } from './file-env.js';
export { type SecretsDirOptions, secretsDir } from './secrets-dir.js';
