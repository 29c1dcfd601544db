export { allSecret, secretFormat } from './all-secret.js';
export { type ConfigFileOptions, configFile } from './config-file.js';
export { defineFormat } from './define-format.js';
export { readTextFile } from './disk/read.js';
export { literal } from './literal.js';
export { createPositions, type Positions } from './positions.js';
export { looksLikeWindowsPath } from './source/windows-path.js';
export type {
  Convention,
  FileAccess,
  FileOptions,
  FileProviderFactory,
  FlatOptions,
  Format,
  From,
  Override,
  OverrideCheck,
  ParseContext,
  ParsedFlat,
  ParsedTree,
  TreeOptions,
} from './types.js';
export { createFileWatcher, type FileReader, type FileWatcher } from './watch/watcher.js';
