import { createRequire } from 'node:module';

// Importing node:fs as a module reads each of its exports, which loads all of Node's streams and slows the start.
export const fs: typeof import('node:fs') = /* @__PURE__ */ createRequire(process.execPath)('node:fs');
