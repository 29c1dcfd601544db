import type { Annotated, ValueProvider } from '@cfgstack/core';
import {
  createFileWatcher,
  createPositions,
  defineFormat,
  type FileProviderFactory,
  type FileWatcher,
  type FlatOptions,
  type Format,
  literal,
  type ParseContext,
  type ParsedFlat,
  type ParsedTree,
  type Positions,
  readTextFile,
  type TreeOptions,
} from '@cfgstack/file';

/** Lines such as `DB_HOST "localhost"`. */
export const conf = defineFormat<FlatOptions>({
  name: 'conf',
  extensions: ['.conf'],
  flat: true,
  parse(text, { fail }): ParsedFlat {
    const values = new Map<string, string | Annotated>();
    const offsets = new Map<string, number>();
    for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
      const [, name = '', quoted = ''] = /^(\w+) (".*")$/.exec(line) ?? fail('has a bad line', index);
      values.set(name, JSON.parse(quoted));
      offsets.set(name, index);
    }
    return { values, offsetOf: ([name]: readonly [string]) => offsets.get(name) };
  },
});

export interface IniOptions extends TreeOptions {
  readonly comment?: string;
}

const iniFormat: Format<IniOptions> = {
  name: 'ini',
  extensions: ['.ini'],
  defaultFile: 'settings.ini',
  forbidsLoneCr: false,
  parse: parseIni,
};

/** Sections of `key=value`. A value may be `<file`, `%VARIABLE` or `'text`. */
export const ini: FileProviderFactory<IniOptions> = defineFormat(iniFormat);

function parseIni(text: string, context: ParseContext<IniOptions>): ParsedTree {
  const positions: Positions = createPositions();
  const tree = new Map<string, unknown>();
  let section = tree;
  for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
    if (line.startsWith(context.options.comment ?? ';')) continue;
    if (line.startsWith('[')) {
      context.checkDepth(2, index);
      section = new Map();
      tree.set(line.slice(1, -1), section);
      continue;
    }
    const [, key = '', value = ''] = /^(\w+)=(.*)$/.exec(line) ?? context.fail('has a bad line', index);
    if (section.has(key)) context.warn({ code: 'ambiguous', key, message: 'is set twice' }, index);
    section.set(key, iniValue(value, context));
    positions.set(section, key, index);
  }
  return { tree, offsetOf: (path: readonly string[]) => positions.find(tree, path) };
}

function iniValue(text: string, context: ParseContext<IniOptions>): unknown {
  if (text.startsWith('<')) return literal(context.readFile(text.slice(1)).trim(), { secret: true });
  if (text.startsWith('%')) return context.variable(text.slice(1)).value;
  return text.startsWith("'") ? literal(text.slice(1)) : text;
}

/** One file as one variable. */
export function singleFile(name: string, path: string): ValueProvider {
  const watcher: FileWatcher = createFileWatcher();
  return {
    name: 'single',
    read() {
      watcher.follow(path);
      return new Map([[name, readTextFile(path, { encoding: 'utf-8', maxBytes: 1024 }).trim()]]);
    },
    watch: watcher.watch,
  };
}
