import fs from 'node:fs';
import path from 'node:path';
import url from 'node:url';

export interface Modules {
  readonly fs: typeof fs;
  readonly path: typeof path;
  readonly url: typeof url;
}

/** All that the kit takes from Node. The portable build has `node-on-demand.ts` in the place of this file. */
export const node: Modules = { fs, path, url };
