export { type ConfigFileOptions, configFile } from './config-file.js';
export { defineFormat } from './define-format.js';
export { literal } from './expand.js';
export { createPositions, type Positions } from './positions.js';
export { readTextFile } from './read.js';
export type {
  FileOptions,
  FileProviderFactory,
  FlatOptions,
  Format,
  From,
  ParseContext,
  ParsedFlat,
  ParsedTree,
  TreeOptions,
} from './types.js';
export { createFileWatcher, type FileWatcher } from './watcher.js';
