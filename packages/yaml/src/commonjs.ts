import type { FileProviderFactory } from '@cfgstack/file';
import { defineYaml } from './format.js';
import type { YamlOptions } from './options.js';

export type { YamlOptions };

/** YAML files. With no `from`, `config.yaml` or `config.yml` if there is one. */
export const yaml: FileProviderFactory<YamlOptions> = defineYaml(() => require('node:child_process'));
