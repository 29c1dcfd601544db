import * as childProcess from 'node:child_process';
import { defineFormat, type FileProviderFactory } from '@cfgstack/file';
import { defineYaml } from './format.js';
import { OPTION_TYPES, type YamlOptions } from './options.js';

// For tools that copy a deployment's files by following imports, and may not know the condition `module-sync`.
export {} from './portable.js';
export type { YamlOptions };

/** YAML files. With no `from`, `config.yaml` or `config.yml` if there is one. */
export const yaml: FileProviderFactory<YamlOptions> = defineFormat<YamlOptions>({
  ...defineYaml(() => childProcess).format,
  optionTypes: OPTION_TYPES,
});
