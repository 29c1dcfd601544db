import { annotate } from '@cfgstack/core';
import { createPositions, defineFormat, type FileProviderFactory } from '@cfgstack/file';
import type { ValueNode } from '@humanwhocodes/momoa';
import { parseDocument } from './syntax.js';

/** JSON files, with comments and trailing commas. With no `from`, `config.json` if there is one. */
export const json: FileProviderFactory = defineFormat({
  name: 'json',
  extensions: ['.json', '.jsonc'],
  options: [],
  parse(text, context) {
    const positions = createPositions();

    const convert = (node: ValueNode): unknown => {
      if (node.type === 'Object') {
        const map = new Map<string, unknown>();
        for (const { name, value } of node.members) {
          const key = name.type === 'String' ? name.value : name.name;
          if (map.has(key)) context.fail('has a duplicate key; remove one of the two', name.loc.start.offset);
          positions.set(map.set(key, convert(value)), key, name.loc.start.offset);
        }
        return map;
      }
      if (node.type === 'Array') {
        const list: unknown[] = [];
        for (const { value } of node.elements)
          positions.set(list, list.push(convert(value)) - 1, value.loc.start.offset);
        return list;
      }
      if (node.type !== 'Number') return 'value' in node ? node.value : null;
      const written = text.slice(node.loc.start.offset, node.loc.end.offset);
      const isUnsafe = !Number.isSafeInteger(node.value) && /^-?\d+$/.test(written);
      return annotate(isUnsafe ? BigInt(written) : node.value, { text: written });
    };

    const body = parseDocument(text, context);
    const tree = body && convert(body);
    return { tree, offsetOf: (path) => positions.find(tree, path) };
  },
});
