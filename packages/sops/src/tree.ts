import { annotate, isAnnotated } from '@cfgstack/core';
import { createPositions, type Format, type ParseContext, type ParsedTree } from '@cfgstack/file';
import { hideMergeKeys, isMergeKey, showMergeKeys } from './merge-keys.js';
import { readMetadata, unwrapped } from './metadata.js';
import { overflowingText, secretOf } from './scalars.js';
import type { SealedFile } from './sealed.js';
import type { Unsealer } from './unsealer.js';

/** In a list, SOPS writes an encrypted comment as an item. */
const COMMENT = Symbol('comment');

/** Parses an encrypted YAML or JSON file, whose metadata is under the key `sops`. */
export function parseSealedTree<Options extends object>(
  text: string,
  format: Format<Options>,
  context: ParseContext<Options>,
): SealedFile {
  const parsed = format.parse(format.name === 'yaml' ? hideMergeKeys(text) : text, context) as ParsedTree;
  const root = unwrapped(parsed.tree);
  const settings = new Map(root instanceof Map ? root : []);
  const metadata = readMetadata(unwrapped(settings.get('sops')), text, format.name, context.fail);
  settings.delete('sops');
  return { tree: null, metadata, open: (unsealer) => openTree({ ...parsed, tree: settings }, unsealer) };
}

/** Builds the plain tree anew, since an alias shares one value between places that are encrypted apart. */
function openTree(sealed: ParsedTree, unsealer: Unsealer): ParsedTree {
  const positions = createPositions();
  const offsetAt = (path: readonly string[]): number | undefined => sealed.offsetOf?.(path);

  // `path` leads to a value in the parsed file, and `keys` as SOPS counts them.
  const open = (found: unknown, path: readonly string[], keys: readonly string[]): unknown => {
    const value = unwrapped(found);
    if (value instanceof Map) return openMap(value, path, keys);
    if (Array.isArray(value)) return openList(value, path, keys);
    const written = typeof value === 'string' ? showMergeKeys(value) : value;
    const plain = unsealer.open(overflowingText(found) ?? written, keys, () => offsetAt(path));
    if (plain) return plain.type === 'comment' ? COMMENT : secretOf(plain);
    return isAnnotated(found) ? annotate(written, found.annotation) : written;
  };

  const openMap = (map: Map<string, unknown>, path: readonly string[], keys: readonly string[]): unknown => {
    const opened = new Map<string, unknown>();
    for (const [key, found] of map) {
      const value = open(found, [...path, key], [...keys, isMergeKey(key) ? '<<' : key]);
      if (isMergeKey(key)) mergeInto(opened, value);
      else if (value !== COMMENT) positions.set(opened.set(key, value), key, offsetAt([...path, key]));
    }
    return opened;
  };

  const mergeInto = (map: Map<string, unknown>, bases: unknown): void => {
    for (const base of [bases].flat()) {
      for (const [key, value] of base instanceof Map ? base : []) {
        if (!map.has(key)) positions.set(map.set(key, value), key, positions.get(base as object, key));
      }
    }
  };

  const openList = (list: readonly unknown[], path: readonly string[], keys: readonly string[]): unknown => {
    const opened: unknown[] = [];
    for (const [index, found] of list.entries()) {
      const own = [...path, `${index}`];
      const value = open(found, own, keys);
      if (value !== COMMENT) positions.set(opened, opened.push(value) - 1, offsetAt(own));
    }
    return opened;
  };

  const tree = open(sealed.tree, [], []);
  unsealer.verify();
  return { tree, offsetOf: (path) => positions.find(tree, path) };
}
