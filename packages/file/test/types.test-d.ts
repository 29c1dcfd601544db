import { defineFormat, type FlatOptions, type Format, type ParsedFlat } from '@cfgstack/file';
import { yaml } from '@cfgstack/yaml';
import { expectTypeOf } from 'vitest';

defineFormat({
  name: 'tree',
  extensions: ['.tree'],
  parse: () => ({
    tree: null,
    untyped: true,
    offsetOf(path) {
      expectTypeOf(path).toEqualTypeOf<readonly string[]>();
      return path.length;
    },
  }),
});

defineFormat<FlatOptions>({
  name: 'flat',
  extensions: ['.flat'],
  flat: true,
  parse: (text, { options }) => ({
    values: new Map([[options.prefix ?? '', text]]),
    offsetOf([name]) {
      expectTypeOf(name).toEqualTypeOf<string>();
      return text.indexOf(name);
    },
  }),
});

declare const flat: ParsedFlat;
export const declared: Format[] = [
  { name: 'flat', extensions: [], parse: () => flat },
  { name: 'tree', extensions: [], parse: () => ({ tree: null, offsetOf: (path) => path.length }) },
];

yaml(undefined, { searchPaths: [process.env.CONFIG_DIR, '.'], profile: process.env.STAGE, expand: { bare: true } });
// @ts-expect-error: a profile's choice has no such member
yaml(undefined, { profile: { variable: 'STAGE' } });
