import { createPositions, defineFormat, type FileProviderFactory } from '@cfgstack/file';
import { ADD_SPACE_AFTER_COLON, KEY_WITHOUT_SPACE } from './advice.js';
import { convert } from './convert.js';
import type { YamlOptions } from './options.js';
import type { ChildProcessLoader } from './script.js';
import { tagReader } from './tags.js';

/** The entry points differ only in how they get the module that runs a `!script`. See tsup.config.ts. */
export function defineYaml(loadChildProcess: ChildProcessLoader): FileProviderFactory<YamlOptions> {
  return defineFormat<YamlOptions>({
    name: 'yaml',
    extensions: ['.yaml', '.yml'],
    options: ['scriptTimeout', 'tags'],
    parse(text, context) {
      const positions = createPositions();
      const tree = convert(text, context, positions, tagReader(context, loadChildProcess));
      // With no space after any colon, the whole file is one text.
      if (typeof tree === 'string' && KEY_WITHOUT_SPACE.test(tree)) {
        context.fail(`is not valid YAML: ${ADD_SPACE_AFTER_COLON}`, text.search(/^[ \t]*[\w.-]+:/m));
      }
      return { tree, offsetOf: (path) => positions.find(tree, path) };
    },
  });
}
