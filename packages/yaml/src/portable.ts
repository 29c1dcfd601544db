import type { FileProviderFactory } from '@cfgstack/file';
import { defineYaml } from './format.js';
import type { YamlOptions } from './options.js';

/** As in index.ts, but with no import from Node. */
export const yaml: FileProviderFactory<YamlOptions> = defineYaml(() =>
  globalThis.process?.getBuiltinModule?.('node:child_process'),
);
