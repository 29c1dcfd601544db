import { passwordsIn } from '../issues/redact.js';
import type { Load } from '../load.js';
import { looksLikeJson } from '../parse/collections.js';
import { refuse } from '../parse/refuse.js';
import { take } from '../parse/value.js';
import { entriesOf } from '../provider/data.js';
import type { Node } from '../schema/compile.js';
import { fold, joinName, upperSnake } from '../schema/names.js';
import { namesBelow, ownerOf, setterOf } from './flat.js';
import { below, isSet, type Layer, layerAt } from './layer.js';

/** The items of one layer's own value: a tree's list or map, or text that the field's parser splits. */
const split = (load: Load, node: Node, layer: Layer): [string, Layer][] => {
  let { value } = layer;
  let parent = layer;
  if (isSet(node, layer)) {
    const text = take(load, node, layer)?.trim();
    if (text !== undefined || layer.origin.isFlat) {
      const untyped = !!text && !looksLikeJson(text);
      // A separator inside a password would leave pieces that no longer look like one.
      const secret = layer.secret || (untyped && !!passwordsIn(text)[0]);
      parent = { ...layer, secret, origin: { ...layer.origin, isFlat: false, isInline: true, untyped, renamed: '' } };
    }
    if (text !== undefined) value = node.reader(text);
    if (Array.isArray(value) !== (node.kind === 'list')) refuse(`must be a ${node.kind}`);
  }
  return (entriesOf(Array.isArray(value) ? { ...value } : value) ?? []).map(([key, item]) => [
    key,
    below(parent, key, item),
  ]);
};

/**
 * The index or key of each item of a list, record or map, with its layers.
 * Records merge key by key. A whole list replaces the one below it, or extends it under `merge`.
 * Names with an index or key patch or extend either.
 */
export const itemsOf = (load: Load, node: Node, layers: Layer[]): [string, Layer[]][] => {
  const item = node.item as Node;
  const isList = node.kind === 'list';
  const end = !node.merges && layers.findIndex((layer) => isSet(node, layer)) + 1;
  // The names of a list that was replaced are shadowed, not unknown.
  for (const layer of end ? layers.splice(end) : [])
    for (const name of namesBelow(node, layer)) load.claimed.set(name, false);

  /** Each key, with the spellings that flat names have for it. */
  const keys = new Map<string, Set<string>>();
  /** The key that a part of a name finds, or `''` where there are two. */
  const known = new Map<string, string>();
  let count = 0;
  const tables = layers.reverse().map(
    (layer) =>
      new Map(
        split(load, node, layer).map(([own, found]) => {
          const key = isList && isSet(node, layer) ? `${count++}` : own;
          const name = upperSnake(key);
          if (!keys.has(key)) known.set(fold(name), known.has(fold(name)) ? '' : key);
          keys.set(key, new Set([name]));
          return [key, found];
        }),
      ),
  );

  for (const layer of layers) {
    for (const name of namesBelow(node, layer)) {
      const heads = [...`${name}_`.matchAll(/_/g)]
        .map(({ index }) => name.slice(0, index))
        .filter((head) => head > layer.position);
      const fitting = heads
        .filter((head) =>
          item.leaves.some((leaf) =>
            leaf.names.some(
              (own) => name === joinName(head, own) || (leaf.item && heads.includes(joinName(head, own))),
            ),
          ),
        )
        .map((head) => head.slice(layer.position.length + 1));
      // A record `http` must not swallow `HTTP_PROXY`, so a new key needs a prefix or a field's name after it.
      const mayAdd = isList
        ? +(fitting[0] as string) >= 0
        : node.prefixed || item.fields || (layer.origin.prefix && !node.unprefixed);
      const [part = mayAdd ? fitting[0] : '', rival] = fitting.filter((each) => known.has(fold(each)));
      if (part && !load.claimed.get(name) && !heads.some((head) => ownerOf(node, layer, head)?.item)) {
        const key =
          (!rival && (known.get(fold(part)) ?? part.toLowerCase())) || refuse(`has two keys that fit ${name}`);
        keys.set(key, new Set(keys.get(key)).add(part));
      }
    }
  }

  const layersAt = (key: string): Layer[] =>
    layers
      .flatMap((layer, index) => [
        tables[index]?.get(key),
        ...[...(keys.get(key) ?? [key])].map(
          (part) => layer.origin.isFlat && layerAt(layer, joinName(layer.position as string, part)),
        ),
      ])
      .filter(Boolean)
      .reverse() as Layer[];

  const items: [string, Layer[]][] = [];
  for (let key = '0'; isList && (+key < count || setterOf(load, item, layersAt(key))); key = `${items.length}`) {
    items.push([key, layersAt(key)]);
    keys.delete(key);
  }
  for (const key of keys.keys()) {
    const setter = setterOf(load, item, layersAt(key));
    if (setter && isList) {
      load.hits.push({ ...setter, value: undefined });
      refuse(`must be a list${+key ? ` with no gap; set index ${items.length}` : ''}`);
    }
    if (setter) items.push([key, layersAt(key)]);
  }
  return items;
};
