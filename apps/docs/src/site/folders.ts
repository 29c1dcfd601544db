import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../../../..', import.meta.url));

export const APP = join(REPOSITORY, 'apps/docs');

/** VitePress's root, which each build makes anew. Pages are copied here because they must be able to import Vue. */
export const STAGE = join(APP, '.site');

export const OUTPUT = join(APP, 'dist');
