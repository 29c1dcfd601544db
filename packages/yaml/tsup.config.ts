import { defineConfig } from 'tsup';
import { inlining } from '../../tsup.inline.js';

export default defineConfig({
  ...inlining('yaml'),
  // For Node the library offers CommonJS files. For any other platform it offers ES modules, which import nothing
  // from Node, and from which the parts that are never used can be left out.
  platform: 'neutral',
  external: [/^node:/],
});
