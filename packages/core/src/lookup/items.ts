import { passwordsIn } from '../issues/redact.js';
import type { Load } from '../load.js';
import { looksLikeJson } from '../parse/collections.js';
import { refuse } from '../parse/refuse.js';
import { take } from '../parse/value.js';
import { entriesOf } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { fold, joinName, upperSnake } from '../schema/names.js';
import { setsItem, tailsOf } from './flat.js';
import { at, below, isSet, type Layer } from './layer.js';

/**
 * The index or key of each item of a list, record or map, with its layers.
 * Records merge key by key. A whole list replaces the one below it, or extends it under `merge`.
 * Names with an index or key patch or extend either.
 */
export const itemsOf = (load: Load, node: Node, layers: readonly Layer[]): [string, Layer[]][] => {
  const item = node.item as Node;
  const isList = node.kind === 'list';
  const end = isList && !node.options.merge && layers.findIndex((layer) => isSet(node, layer)) + 1;
  const keys = new Set<string>();
  let count = 0;

  const rising = layers
    .slice(0, end || undefined)
    .reverse()
    .map((layer) => {
      let parent = layer;
      let { value } = layer;
      if (isSet(node, layer)) {
        const text = take(load, node, layer).trim();
        if (typeof value !== 'object') {
          const untyped = !looksLikeJson(text);
          // A separator inside a password would leave pieces that no longer look like one.
          const secret = layer.secret || (untyped && !!passwordsIn(text)[0]);
          parent = { ...layer, flat: false, inline: true, untyped, secret };
          value = node.read(text);
        }
        if (Array.isArray(value) !== isList) refuse(`must be a ${isList ? 'list' : 'map'}`);
      }
      const table = new Map<string, Layer>();
      for (const [key, found] of entriesOf(Array.isArray(value) ? { ...value } : value) ?? []) {
        const place = Array.isArray(value) ? `${count++}` : key;
        keys.add(place);
        table.set(place, below(parent, key, found));
      }
      return [layer, table] as const;
    });

  const spelt = new Map<string, string>();
  const layersAt = (key: string): Layer[] =>
    rising
      .flatMap(([layer, table]) => [
        table.get(key) ?? [],
        layer.flat
          ? [...new Set([upperSnake(key), spelt.get(key) ?? upperSnake(key)])].map((name) =>
              at(layer, joinName(layer.at as string, name)),
            )
          : [],
      ])
      .flat()
      .reverse();

  const known = new Map([...keys].map((key) => [fold(upperSnake(key)), key]));
  for (const [layer] of rising) {
    for (const tail of layer.flat ? tailsOf(node, layer) : []) {
      const heads = tail
        .split('_')
        .map((_, index, words) => words.slice(0, index + 1).join('_'))
        .filter((head) =>
          item.leaves.some((leaf) =>
            leaf.names.some(
              (name) => tail === joinName(head, name) || (leaf.item && tail.startsWith(`${joinName(head, name)}_`)),
            ),
          ),
        );
      // A record `http` must not swallow `HTTP_PROXY`, so a new key needs a prefix or a field's name after it.
      const mayAdd = isList
        ? /^\d+(_|$)/.test(tail)
        : node.prefixed || item.fields || (layer.prefix && !node.unprefixed);
      const head = heads.find((each) => known.has(fold(each))) ?? (mayAdd ? heads[0] : '');
      if (head) {
        const key = known.get(fold(head)) ?? head.toLowerCase();
        keys.add(key);
        spelt.set(key, head);
      }
    }
  }

  if (!isList)
    return [...keys]
      .map((key): [string, Layer[]] => [key, layersAt(key)])
      .filter(([, found]) => setsItem(load, item, found));
  const items: [string, Layer[]][] = [];
  for (let key = '0'; keys.delete(key) || setsItem(load, item, layersAt(key)); key = `${items.length}`)
    items.push([key, layersAt(key)]);
  for (const key of keys) {
    take(load, node, layersAt(key).find((layer) => setsItem(load, item, [layer])) ?? (layers[0] as Layer));
    refuse(`must be a list with no gap; set index ${items.length}`);
  }
  return items;
};
