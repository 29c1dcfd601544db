import { type Annotated, isAnnotated } from '@cfgstack/core';
import {
  defineFormat,
  type FileOptions,
  type FileProviderFactory,
  type FlatOptions,
  literal,
  type ParseContext,
  type ParsedTree,
} from '@cfgstack/file';
import { json } from '@cfgstack/json';
import { excuseAwsKeys } from './database.js';

// The values are `literal`, since a generated password may well hold `$NAME` or `${`.

/** A secret's JSON as nested keys. */
export const jsonTree: FileProviderFactory = defineFormat({
  name: 'secretsManager',
  extensions: ['.json'],
  parse(text, context) {
    const parsed = parseObject(text, context);
    excuseAwsKeys(parsed.tree as Map<string, unknown>);
    return { ...parsed, tree: literal(parsed.tree, { secret: true }) };
  },
});

/** A secret's JSON as variables. */
export const jsonVariables: FileProviderFactory<FlatOptions> = defineFormat<FlatOptions>({
  name: 'secretsManager',
  extensions: ['.json'],
  flat: true,
  parse(text, context) {
    const { tree, offsetOf } = parseObject(text, context);
    const values = new Map<string, Annotated>();
    for (const [name, member] of tree as Map<string, unknown>) {
      const value = isAnnotated(member) ? member.value : member;
      if (value !== null)
        values.set(name, literal(typeof value === 'string' ? value : jsonOf(member), { secret: true }));
    }
    return { values, offsetOf };
  },
});

function parseObject(text: string, context: ParseContext<FileOptions>): ParsedTree {
  // Checked first, since a password such as `null` or `//x` would pass for a file that sets nothing.
  if (!text.trimStart().startsWith('{')) {
    context.fail(
      "is not a JSON object; if it is one value, name its field in the key option, as in key: 'db.password'",
    );
  }
  return json.format.parse(text, context) as ParsedTree;
}

/** Writes a parsed value back, with each number as it was written. */
function jsonOf(value: unknown): string {
  if (isAnnotated(value)) {
    const isText = typeof value.value === 'string';
    return (isText ? undefined : value.annotation.text) ?? jsonOf(value.value);
  }
  if (Array.isArray(value)) return `[${value.map(jsonOf).join()}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  return `{${[...value].map(([name, member]) => `${JSON.stringify(name)}:${jsonOf(member)}`).join()}}`;
}
