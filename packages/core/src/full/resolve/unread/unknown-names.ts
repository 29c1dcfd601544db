import { type Claims, matcherOf } from '../../sources/claims.js';
import { flatLayer, type Layer } from '../../sources/layer.js';
import type { Finding } from '../state/findings.js';

/** The variables under a provider's prefix that nothing has a use for. */
export function findUnknownNames(layers: readonly Layer[], { used }: Claims): Finding[] {
  return layers.flatMap((layer) => {
    if (layer.form !== 'flat' || layer.name === '') return [];
    const { origin } = layer;
    const { style } = origin.names;
    const isUsed = matcherOf(used, style);
    return origin.names
      .all()
      .filter((name) => style.afterPrefix(name) !== undefined && !isUsed(name))
      .map((name): Finding => ({ kind: 'unknown', layer: flatLayer(origin, name), key: name, known: used }));
  });
}
