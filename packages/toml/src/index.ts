import { annotate } from '@cfgstack/core';
import { defineFormat, type FileProviderFactory } from '@cfgstack/file';
import { type Outline, outline } from './outline.js';
import { parseTable, unquote } from './syntax.js';

// A line with this many dots may be a dotted key, whose depth smol-toml does not limit.
const MANY_DOTS = /^(?:[^.\n]*\.){100}/m;

function isRealDay(written: string): boolean {
  const day = /^\d{4}-\d\d-\d\d/.exec(written)?.[0];
  return !day || new Date(day).toJSON()?.startsWith(day);
}

/** TOML files. With no `from`, `config.toml` if there is one. */
export const toml: FileProviderFactory = defineFormat({
  name: 'toml',
  extensions: ['.toml'],
  options: [],
  forbidsLoneCr: true,
  parse(text, context) {
    let root: Outline | undefined;
    const find = (path: readonly string[]): Outline | undefined => {
      root ??= outline(text, context.checkDepth, unquote);
      return path.reduce<Outline | undefined>((node, key) => node?.children?.get(key), root);
    };

    const convert = (value: unknown, path: readonly string[]): unknown => {
      if (value instanceof Date) {
        // smol-toml rolls 30 February into March, so the date stays text and is checked here.
        const { text: written = '', offset } = find(path) ?? {};
        if (!isRealDay(written)) context.fail('has a date that does not exist; correct the day', offset);
        return annotate(written.replace(' ', 'T'), { text: written });
      }
      if (typeof value === 'number' || typeof value === 'bigint') {
        return annotate(typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value, {
          get text() {
            return find(path)?.text;
          },
        });
      }
      if (typeof value !== 'object') return value;
      if (path.length >= 100) context.checkDepth(path.length + 1, find(path)?.offset);
      const entries = Object.entries(value as object).map(
        ([key, item]) => [key, convert(item, [...path, key])] as const,
      );
      return Array.isArray(value) ? entries.map(([, item]) => item) : new Map(entries);
    };

    if (MANY_DOTS.test(text)) find([]);
    const table = parseTable(text, context);
    return {
      tree: Object.keys(table).length ? convert(table, []) : null,
      offsetOf: (path) => (path.length ? find(path)?.offset : undefined),
    };
  },
});
