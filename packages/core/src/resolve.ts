import { checkConstraints } from './check/constraints.js';
import { askSchema } from './check/standard.js';
import { reportMissing } from './issues/hints.js';
import { reportRefusal } from './issues/refusal.js';
import { messageOf, report } from './issues/report.js';
import type { Load } from './load.js';
import { lookUp, type Parents } from './lookup/flat.js';
import { matchKeys } from './lookup/group.js';
import { itemsOf } from './lookup/items.js';
import { defaultLayer, isSet, type Layer } from './lookup/layer.js';
import { refuse } from './parse/refuse.js';
import { parseValue } from './parse/value.js';
import { explainRow } from './result/explain.js';
import { freeze } from './result/freeze.js';
import { Secret } from './result/secret.js';
import type { Node } from './schema/compile.js';

const resolveGroup = (load: Load, node: Node, layers: readonly Layer[]): unknown => {
  const parents = layers.map((layer) => (layer.origin.isFlat ? layer : matchKeys(load, node, layer)));
  const result: Record<string, unknown> = {};
  for (const child of node.fields as Node[]) result[child.name] = resolve(load, child, parents);
  return Object.freeze(result);
};

const resolveItems = (load: Load, node: Node, layers: Layer[], winner?: Layer): unknown => {
  const entries = itemsOf(load, node, layers).map(([key, found]) => {
    // The keys of a secret value are part of the secret.
    load.trail.push(node.kind !== 'list' && layers.some((layer) => layer.secret && layer.value) ? '*' : key);
    const value = resolve(load, node.item as Node, found);
    load.trail.pop();
    return [key, value] as const;
  });
  const map = new Map(entries);
  return (
    (winner ?? entries[0]) &&
    (node.kind === 'map' ? map : node.kind === 'list' ? [...map.values()] : Object.fromEntries(map))
  );
};

/** The first layer that sets the field. Its default joins `layers` as the last, unless it would be merged into them. */
const winnerOf = (load: Load, node: Node, layers: Layer[]): Layer | undefined => {
  let winner: Layer | undefined;
  let emptied: Layer | undefined;
  for (const layer of layers) {
    const { renamed, isFlat } = layer.origin;
    if (isSet(node, layer)) {
      winner ??= layer;
      if (renamed) report(load, 'deprecated', node.path, layer, `is deprecated; use ${renamed}`, load.warnings);
    } else if (layer.value === '' && (!isFlat || layer.annotation)) {
      // A bare `NAME=` is how variables are left unset, but `""` in a file or flag may have been meant.
      emptied = layer;
    }
  }
  if (!load.settings.takesDefaults || node.options.default === undefined || (winner && node.merges)) return winner;
  layers.push(defaultLayer(node.options.default));
  if (!winner && emptied && (node.item || node.kind === 'string') && node.options.default) {
    report(load, 'ambiguous', node.path, emptied, 'is empty, so the default is used; see allowEmpty', load.warnings);
  }
  return winner ?? layers.at(-1);
};

/** Takes one field or group from lookup by priority, through its parser and its constraints, to its frozen value. */
export const resolve = (load: Load, node: Node, parents: Parents): unknown => {
  const { options, fields, item, schema } = node;
  const { issues, hits, rows } = load;
  const firstIssue = issues.length;
  const firstHit = hits.length;
  const firstRow = rows?.length as number;
  const layers = lookUp(load, node, parents);
  const winner = winnerOf(load, node, layers);
  let value: unknown;

  if (!fields) {
    // Layers that merge shadow nothing.
    rows?.push(
      explainRow(
        load,
        node,
        node.merges ? [winner] : layers.filter((layer) => isSet(node, layer) || !layer.origin.source),
      ),
    );
  }
  try {
    value = fields
      ? resolveGroup(load, node, layers)
      : item
        ? resolveItems(load, node, layers, winner)
        : winner && parseValue(load, node, winner);
    if (fields && options.optional && !hits.slice(firstHit).some((hit) => hit.origin.source)) {
      // Nothing is missing from a group that is off. What a source got wrong, which has a key, still counts.
      for (const issue of issues.splice(firstIssue)) if (issue.key) issues.push(issue);
      rows?.splice(firstRow, rows.length, explainRow(load, node, []));
      return;
    }
    if (!winner && value === undefined) {
      const own = schema && askSchema(load, schema, value);
      if (own && !own.issues) value = own.value;
      else if (!options.optional) reportMissing(load, node, layers);
      if (value !== undefined) rows?.splice(firstRow, 1, explainRow(load, node, [defaultLayer(value)]));
    }
    if (value === undefined || issues.length > firstIssue) return;

    checkConstraints(node, freeze(value));
    if (load.isDry) return value;
    const refusal = options.validate?.(value);
    if (refusal) refuse(refusal);
    if (options.transform) value = freeze(options.transform(value));
    return options.secret ? new Secret(value) : value;
  } catch (error) {
    reportRefusal(load, node, value === undefined ? hits.at(-1) : winner, messageOf(error), hits.slice(firstHit));
  }
};
