import type { Load } from '../load.js';
import { flatName, ownerOf } from '../lookup/flat.js';
import { addressOf, at, type Layer } from '../lookup/layer.js';
import type { Node } from '../schema/compile.js';
import { bare, joinName } from '../schema/names.js';
import { placeOf } from './errors.js';
import { nearestName } from './nearest.js';
import { fillIn, report } from './report.js';

/** A search costs as much as there are names, so only the first issues of a load get one. */
const suggest = (load: Load, name: string, candidates: () => string[]): string | false | undefined =>
  !load.issues[99] && !load.warnings[99] && nearestName(name, candidates());

/** Lists each way to set the field, and points to a variable that nearly has its name. */
export const reportMissing = (load: Load, node: Node, layers: readonly Layer[]): void => {
  const ways = load.providers.map((provider) =>
    fillIn(
      load,
      provider.spell?.(node) ??
        (load.layers.some((layer) => layer.provider === provider && !layer.flat)
          ? `${node.keys.join('.')} in ${provider.name}`
          : flatName(node, bare(provider.prefix))),
    ),
  );
  if (node.options.default !== undefined) ways.push('useDefaults()');
  let message = `is missing; set ${
    [...new Set(ways)]
      .filter(Boolean)
      .join(', ')
      .replace(/,(?!.*,)/, ' or') || 'a default'
  }`;
  for (const layer of layers) {
    const near =
      layer.flat &&
      !node.itemName &&
      suggest(load, layer.at as string, () => layer.names().filter((name) => !ownerOf(node, layer, name)));
    if (near) {
      const address = addressOf(at(layer, near));
      message += `\ndid you mean ${layer.at}? ${placeOf(address)} sets ${address.key}`;
    }
  }
  report(load, 'missing', node, undefined, message);
};

export const warnUnknown = (load: Load, node: Node, layer: Layer, name: string, known: () => string[]): void => {
  const near = suggest(load, name, known);
  const message = `is not a known setting${near ? `; did you mean ${near}?` : ''}`;
  report(load, 'unknown', { path: joinName(node.path, name, '.') }, layer, message, load.warnings);
};
