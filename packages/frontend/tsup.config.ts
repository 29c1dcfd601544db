import { defineConfig, type Options } from 'tsup';
import library from '../../tsup.config.js';

// The plugin is an entry of its own, so that a server needs neither Vite nor its types.
export default defineConfig({ ...(library as Options), entry: { index: 'src/index.ts', vite: 'src/vite/index.ts' } });
