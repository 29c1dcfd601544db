import { checkConstraints } from './check/constraints.js';
import { askSchema } from './check/standard.js';
import { reportMissing } from './issues/hints.js';
import { reportRefusal } from './issues/refusal.js';
import { messageOf, report } from './issues/report.js';
import type { Load } from './load.js';
import { lookUp } from './lookup/flat.js';
import { matchKeys } from './lookup/group.js';
import { itemsOf } from './lookup/items.js';
import { at, isSet, type Layer } from './lookup/layer.js';
import { refuse } from './parse/refuse.js';
import { parseValue } from './parse/value.js';
import { explainRow } from './result/explain.js';
import { freeze } from './result/freeze.js';
import { Secret } from './result/secret.js';
import type { Node } from './schema/compile.js';

const resolveGroup = (load: Load, node: Node, layers: readonly Layer[]): unknown => {
  const matches = layers.map((layer) => matchKeys(load, node, layer));
  return Object.fromEntries(
    (node.fields as Node[]).map((child) => [
      child.name,
      resolve(
        load,
        child,
        layers.map((layer, index) => (layer.flat ? layer : matches[index]?.get(child))),
      ),
    ]),
  );
};

const resolveItems = (load: Load, node: Node, layers: readonly Layer[], winner?: Layer): unknown => {
  const entries = itemsOf(load, node, layers).map(([key, found]) => {
    // A key cut from a secret's text is part of the secret.
    load.trail.push(node.kind !== 'list' && winner?.secret ? '*' : key);
    const value = resolve(load, node.item as Node, found);
    load.trail.pop();
    return [key, value] as const;
  });
  return (
    (winner ?? entries[0]) &&
    (node.kind === 'list'
      ? entries.map(([, value]) => value)
      : node.kind === 'map'
        ? new Map(entries)
        : Object.fromEntries(entries))
  );
};

/** Takes one field or group from lookup by priority, through its parser and its constraints, to its frozen value. */
export const resolve = (load: Load, node: Node, parents: readonly (Layer | undefined)[]): unknown => {
  const { options, fields, item, schema } = node;
  const { issues, hits, rows } = load;
  const firstIssue = issues.length;
  const firstHit = hits.length;
  const firstRow = rows?.length as number;

  const layers = lookUp(load, node, parents);
  const given = layers.filter((layer) => isSet(node, layer));
  for (const layer of given) {
    if (layer.renamed)
      report(load, 'deprecated', node, layer, `is set by an old name; use ${layer.renamed}`, load.warnings);
  }
  if (load.useDefaults && options.default !== undefined && given.push(at({ untyped: true }, [], options.default)) < 2) {
    // A bare `NAME=` is how variables are left unset, but `""` in a file or flag may have been meant.
    const emptied = layers.find((layer) => layer.value === '' && (!layer.flat || layer.annotation));
    if (emptied && (item || node.kind === 'string') && options.default) {
      report(load, 'ambiguous', node, emptied, 'is empty, so the default is used; see allowEmpty', load.warnings);
    }
    layers.push(given[0] as Layer);
  }

  const [winner] = given;
  if (!fields) rows?.push(explainRow(load, node, item && (options.merge || node.kind !== 'list') ? [winner] : given));
  let isParsed = false;
  try {
    let value = fields
      ? resolveGroup(load, node, layers)
      : item
        ? resolveItems(load, node, layers, winner)
        : winner && parseValue(load, node, winner);
    isParsed = true;
    if (fields && options.optional && !hits.slice(firstHit).some((hit) => hit.source)) {
      // Nothing is missing from a group that is off. What a source got wrong, which has a key, still counts.
      for (const issue of issues.splice(firstIssue)) if (issue.key) issues.push(issue);
      rows?.splice(firstRow, rows.length, explainRow(load, node, []));
      return;
    }
    if (!winner && value === undefined) {
      const own = schema && askSchema(load, schema, value);
      if (own && !own.issues) value = own.value;
      else if (!options.optional) reportMissing(load, node, layers);
    }
    if (value === undefined || issues.length > firstIssue) return;

    checkConstraints(node, freeze(value));
    if (load.checking) return value;
    const refusal = options.validate?.(value);
    if (refusal) refuse(refusal);
    if (options.transform) value = freeze(options.transform(value));
    return options.secret ? new Secret(value) : value;
  } catch (error) {
    reportRefusal(load, node, isParsed ? winner : hits.at(-1), messageOf(error), hits.slice(firstHit));
  }
};
