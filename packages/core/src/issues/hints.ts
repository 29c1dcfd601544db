import type { Load } from '../load.js';
import { namesBelow } from '../lookup/flat.js';
import { addressOf, type Layer, layerAt } from '../lookup/layer.js';
import type { Node } from '../schema/compile.js';
import { joinName } from '../schema/names.js';
import { placeOf } from './errors.js';
import { nearestName } from './nearest.js';
import { fillIn, report } from './report.js';

/** Lists each way to set the field, and points to a variable that nearly has its name. */
export const reportMissing = (load: Load, node: Node, layers: readonly Layer[]): void => {
  const ways = load.settings.providers.map((provider) =>
    fillIn(
      load,
      provider.spell?.(node) ??
        (layers.find(({ origin }) => origin.provider === provider && origin.isFlat)?.position as string) ??
        `${node.keys.join('.')} in ${provider.name}`,
    ),
  );
  if (node.options.default !== undefined) ways.push('call useDefaults()');
  let message = `is missing; set ${
    [...new Set(ways)]
      .filter(Boolean)
      .join(', ')
      .replace(/,(?!.*,)/, ' or') || 'a default'
  }`;
  for (const layer of layers) {
    // A search costs as much as there are names, so only the first issues of a load get one.
    const near =
      !load.issues[99] &&
      !node.itemName &&
      layer.origin.isFlat &&
      nearestName(layer.position as string, namesBelow(node, layer, ''));
    if (near) {
      const address = addressOf(layerAt(layer, near));
      message += `\ndid you mean ${layer.position}? ${placeOf(address)} sets ${address.key}`;
    }
  }
  report(load, 'missing', node.path, undefined, message);
};

export const warnUnknown = (load: Load, node: Node, layer: Layer, name: string, known: Iterable<string>): void => {
  const near = !load.warnings[99] && nearestName(name, known);
  const message = `is unknown${near ? `; did you mean ${near}?` : ''}`;
  report(load, 'unknown', joinName(node.path, name, '.'), layer, message, load.warnings);
};
