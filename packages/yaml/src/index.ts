import { createPositions, defineFormat, type FileProviderFactory } from '@cfgstack/file';
import { convert } from './convert.js';
import type { YamlOptions } from './options.js';
import { tagReader } from './tags.js';

export type { YamlOptions };

/** YAML files. With no `from`, `config.yaml` or `config.yml` if there is one. */
export const yaml: FileProviderFactory<YamlOptions> = defineFormat<YamlOptions>({
  name: 'yaml',
  extensions: ['.yaml', '.yml'],
  parse(text, context) {
    const positions = createPositions();
    const tree = convert(text, context, positions, tagReader(context));
    return { tree, offsetOf: (path: readonly string[]) => positions.find(tree, path) };
  },
});
