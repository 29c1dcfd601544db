import type { Address } from '../../shared/contracts/issue.js';
import type { Place } from '../../shared/contracts/source.js';
import type { FlatLayer, Layer, TreeLayer } from '../sources/layer.js';
import type { Redactor } from './redactor.js';

export function addressOf(layer: Layer, redactor: Redactor): Address {
  const { origin } = layer;
  if (!origin) return { provider: 'default' };
  const { ownKey, place } = locate(layer.form === 'inline' ? layer.whole : layer);
  // A record's key may be a URL.
  return {
    provider: origin.provider.name,
    file: origin.source.file,
    ...place,
    key: redactor.text(place?.key ?? ownKey),
  };
}

function locate(layer: FlatLayer | TreeLayer): { ownKey: string; place: Place | undefined } {
  if (layer.form === 'tree') return { ownKey: layer.keys.join('.'), place: layer.origin?.source.locate?.(layer.keys) };
  const name = layer.origin.names.written(layer.name);
  return { ownKey: name, place: layer.origin.source.locate?.(name) };
}
