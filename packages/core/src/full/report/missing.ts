import type { ValueProvider } from '../../shared/contracts/provider.js';
import { placeOf } from '../../shared/manager/config-error.js';
import { variablesOf } from '../../shared/schema/variables.js';
import type { Slot } from '../resolve/state/slot.js';
import { type FlatLayer, flatLayer } from '../sources/layer.js';
import { fillIn } from '../text/holes.js';
import { nearestName } from '../text/nearest.js';
import { addressOf } from './address.js';
import type { Redactor } from './redactor.js';

/** `set --db-url, DB_URL or db.url in config.yaml` */
export function waysToSet(
  slot: Slot,
  providers: readonly ValueProvider[],
  hasUnusedDefault: boolean,
  redactor: Redactor,
): string {
  const trail = slot.trail.map((key) => redactor.text(key));
  // The names that were looked up have the keys in them already, so they cannot be shown once a key is redacted.
  const lookedUp = trail.every((key, depth) => key === slot.trail[depth] && key !== '*') ? flatLayersOf(slot) : [];
  const ways = providers.map((provider) => fillIn(spell(slot, provider, lookedUp), trail));
  const distinct = [...new Set(ways)].filter((way) => way !== '');
  if (distinct.length === 0) return hasUnusedDefault ? 'call useDefaults()' : 'set a default';
  if (hasUnusedDefault) distinct.push('call useDefaults()');
  const last = distinct.pop();
  return distinct.length > 0 ? `set ${distinct.join(', ')} or ${last}` : `set ${last}`;
}

function spell(slot: Slot, provider: ValueProvider, lookedUp: readonly FlatLayer[]): string {
  const variable = lookedUp.find(({ origin }) => origin.provider === provider)?.name;
  // A provider of variables has a prefix, even where it found no file to read.
  const unread = provider.prefix === undefined ? undefined : variablesOf(slot.node, provider)[0];
  return provider.spell?.(slot.node) ?? variable ?? unread ?? `${slot.node.keys.join('.')} in ${provider.name}`;
}

/** A line for each variable that nearly has the field's name. */
export function nearMisses(slot: Slot, redactor: Redactor): string[] {
  if (slot.node.isInItem) return [];
  return flatLayersOf(slot).flatMap(({ origin, name }) => {
    const strangers = origin.names.all().filter((each) => !origin.names.ownerOf(each));
    const near = nearestName(name, strangers);
    if (!near) return [];
    const address = addressOf(flatLayer(origin, near), redactor);
    return `did you mean ${name}? ${placeOf(address)} sets ${address.key}`;
  });
}

const flatLayersOf = (slot: Slot): FlatLayer[] => slot.layers.filter((layer) => layer.form === 'flat');
