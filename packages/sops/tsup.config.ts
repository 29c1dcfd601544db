import { defineConfig } from 'tsup';
import { inlining } from '../../tsup.inline.js';

// The library is published as an ES module alone, which `require` cannot load before Node 20.19.
export default defineConfig(inlining('age-encryption'));
