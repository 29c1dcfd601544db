// Renamed, since the banner that ESM bundles need declares `createRequire` too.
import { createRequire as requireFrom } from 'node:module';

// Importing node:fs as a module reads each of its exports, which loads all of Node's streams and slows the start.
export const fs: typeof import('node:fs') = /* @__PURE__ */ requireFrom(process.execPath)('node:fs');
