import { foldKey, joinName, upperSnake } from '../../shared/text/names.js';
import { addTo, listOf } from '../../shared/values/plain.js';
import { type CollectionNode, isBranch, isCollection } from '../schema/nodes.js';
import { type Claims, matcherOf } from './claims.js';
import { type FlatLayer, flatLayer, holdsObject, type Layer } from './layer.js';
import { namesBelow, takesNamesBelow } from './lookup.js';

interface Item {
  /** The ways in which variables spell its key. */
  readonly spellings: Set<string>;
  /** What the collection's own values have under its key, by their layer. */
  readonly entries: Map<Layer, Layer>;
}

/** The items that the layers of one list or record have between them, by index or key. */
export class ItemTable {
  readonly #items = new Map<string, Item>();
  /** The keys that the collection's own values have, by their folded variable spelling. */
  readonly #knownKeys = new Map<string, string[]>();
  readonly #flatLayers: readonly FlatLayer[];
  readonly #ranks: ReadonlyMap<Layer, number>;

  constructor(
    private readonly node: CollectionNode,
    layers: readonly Layer[],
  ) {
    this.#flatLayers = layers.filter((layer) => layer.form === 'flat');
    this.#ranks = new Map(layers.map((layer, rank) => [layer, rank]));
  }

  /** In the order in which they were added. */
  keys(): string[] {
    return [...this.#items.keys()];
  }

  /** Adds an item of the value at `layer`. */
  addEntry(layer: Layer, key: string, entry: Layer): void {
    this.addKey(key);
    this.#itemAt(key).entries.set(layer, entry);
  }

  /** Adds a key that variables find in any spelling. */
  addKey(key: string): void {
    const spelling = upperSnake(key);
    if (!this.#items.has(key)) addTo(this.#knownKeys, foldKey(spelling), key);
    this.#itemAt(key).spellings.add(spelling);
  }

  /** Adds the items that variables such as `HOSTS_0` speak of. Stops at one that fits two keys, and gives it. */
  addVariables(claims: Claims): FlatLayer | undefined {
    for (const layer of this.#flatLayers.toReversed()) {
      const isExclusive = matcherOf(claims.exclusive, layer.origin.names.style);
      for (const name of namesBelow(layer)) {
        if (isExclusive(name) || belongsToAnother(layer, name)) continue;
        const parts = this.#fittingParts(layer, name);
        const known = parts.filter((part) => this.#knownKeys.has(foldKey(part)));
        const keys = known.flatMap((part) => this.#knownKeys.get(foldKey(part)) ?? []);
        if (keys.length > 1) return flatLayer(layer.origin, name);
        const part = known[0] ?? parts[0];
        if (!part || (known.length === 0 && !this.#mayAdd(layer, part))) continue;
        this.#itemAt(keys[0] ?? part.toLowerCase()).spellings.add(part);
      }
    }
    return undefined;
  }

  /** The layers of one item, in priority order. A variable with its key comes before that source's whole value. */
  layersAt(key: string): Layer[] {
    const item = this.#items.get(key);
    const spellings = [...(item?.spellings ?? [key])].reverse();
    const owners = [...new Set([...this.#flatLayers, ...(item?.entries.keys() ?? [])])];
    owners.sort((first, second) => (this.#ranks.get(first) ?? 0) - (this.#ranks.get(second) ?? 0));
    return owners.flatMap((owner) => {
      const variables = owner.form === 'flat' ? spellings.map((part) => itemVariable(owner, part)) : [];
      return [...variables, ...listOf(item?.entries.get(owner))];
    });
  }

  #itemAt(key: string): Item {
    const item = this.#items.get(key) ?? { spellings: new Set(), entries: new Map() };
    this.#items.set(key, item);
    return item;
  }

  /** The parts of a name that could be a key, since what follows them is a name in the item. The shortest is first. */
  #fittingParts(layer: FlatLayer, name: string): string[] {
    const { names } = layer.origin;
    const { idOf, joint, isNested } = names.style;
    const allHeads = names.headsOf(name);
    const ownIndex = allHeads.findIndex((head) => idOf(head) === idOf(layer.name));
    const heads = allHeads.slice(ownIndex + 1);
    const headIds = heads.map(idOf);

    const isItemName = (head: string): boolean =>
      this.node.itemFields.some((field) =>
        field.names.some(({ levels }) => {
          const id = idOf(joinName(head, levels.join(joint), joint));
          if (takesNamesBelow(field, layer)) return headIds.includes(id);
          // Any name fits a group's own variable, so that counts only if it holds what a group takes.
          const fits = (): boolean =>
            field.levels.length > 0 || holdsObject(flatLayer(layer.origin, name, names.get(name)));
          return id === headIds.at(-1) && fits();
        }),
      );
    const start = `${allHeads[ownIndex]}${joint}`.length;
    return (isNested ? heads.slice(0, 1) : heads).filter(isItemName).map((head) => head.slice(start));
  }

  /** A record `http` must not swallow `HTTP_PROXY`, so a new key needs a prefix, nesting or a field's name after it. */
  #mayAdd(layer: FlatLayer, part: string): boolean {
    const { node } = this;
    if (node.shape === 'list') return Number(part) >= 0;
    const { prefix, isNested } = layer.origin.names.style;
    return node.isPrefixed || isNested || isBranch(node.item) || (prefix !== '' && !node.unprefixed);
  }
}

function itemVariable({ origin, name, renamedTo }: FlatLayer, part: string): FlatLayer {
  return flatLayer(origin, joinName(name, part, origin.names.style.joint), undefined, renamedTo);
}

/** Whether the name continues that of a declared collection with a longer name, as `DB_HOSTS_0` does beside `DB`. */
function belongsToAnother({ origin: { names }, name: own }: FlatLayer, name: string): boolean {
  const { idOf } = names.style;
  return names.headsOf(name).some((head) => {
    const owner = idOf(head).length > idOf(own).length ? names.ownerOf(head) : undefined;
    return owner !== undefined && isCollection(owner);
  });
}
