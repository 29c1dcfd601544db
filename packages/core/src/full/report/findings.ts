import type { Issue } from '../../shared/contracts/issue.js';
import type { ValueProvider } from '../../shared/contracts/provider.js';
import { REDACTED } from '../../shared/values/secret.js';
import type { Finding, NearName, Refused, UnknownKey, Violated } from '../resolve/state/findings.js';
import { Slot } from '../resolve/state/slot.js';
import { isBranch, leavesOf } from '../schema/nodes.js';
import { isDefault, isWrittenNull, type Layer } from '../sources/layer.js';
import { fillIn } from '../text/holes.js';
import { nearestName } from '../text/nearest.js';
import { addressOf } from './address.js';
import { nearMisses, waysToSet } from './missing.js';
import { isNamedAsCredential, type Redactor } from './redactor.js';

/** What the wording of a finding may draw on. */
export interface Surroundings {
  readonly providers: readonly ValueProvider[];
  readonly redactor: Redactor;
  /** A search for a near name costs as much as there are names, so only the first issues of a load get one. */
  readonly searchesNames: boolean;
}

/** The path is the slot's own, the layer the finding's, and the key the layer's, unless they are given. */
type Wording = Pick<Issue, 'code' | 'message' | 'key'> & { readonly path?: string; readonly layer?: Layer };

/** All but the start of the first line: a broken quote may have swallowed the lines after it. */
const PAST_THE_START = /(?<=^.{80}).+|\n.*/s;

export function issueOf(finding: Finding, slot: Slot, surroundings: Surroundings): Issue {
  const { redactor } = surroundings;
  const wording = word(finding, slot, surroundings);
  const { code, path = pathOf(slot, [], redactor), message, key, layer = finding.layer } = wording;
  return { code, path, message, ...(layer && addressOf(layer, redactor)), ...(key && { key }) };
}

/** A slot's path, and on from it by keys from a source. */
export function pathOf(
  { node, trail }: Pick<Slot, 'node' | 'trail'>,
  keys: readonly string[],
  redactor: Redactor,
): string {
  const shown = (key: string): string => redactor.text(key);
  const own = fillIn(node.undeclared ? shown(node.path) : node.path, trail.map(shown));
  return (own === '' ? [] : [own]).concat(keys.map(shown)).join('.');
}

function word(finding: Finding, slot: Slot, surroundings: Surroundings): Wording {
  const { redactor } = surroundings;
  switch (finding.kind) {
    case 'refused':
      return refusal(finding, slot, redactor);
    case 'violated':
      return violation(finding, slot, surroundings);
    case 'problem':
    case 'doubted':
      return { code: finding.doubt.code, message: redactor.text(finding.doubt.message) };
    case 'missing':
      return absence(slot, finding.layer ? 'the item is empty' : '', finding.hasUnusedDefault, surroundings);
    case 'unknown':
      return unknownKey(finding, slot, surroundings);
    case 'near-name':
      return nearName(finding, slot);
    case 'set-twice': {
      const path = pathOf({ node: finding.member, trail: slot.trail }, [], redactor);
      return { code: 'ambiguous', path, message: 'is set twice; remove one' };
    }
    case 'deprecated':
      return { code: 'deprecated', message: `is deprecated; use ${finding.renamedTo}` };
    case 'emptied':
      return { code: 'ambiguous', message: 'is empty, so the default is used; see allowEmpty' };
    case 'lost-null':
      return {
        code: 'ambiguous',
        message:
          'is null, which leaves it to a lower value or its default; remove it, or declare it with nullable: true',
      };
  }
}

/** What is doubtful about the value is most likely why it was refused, so that follows. */
function refusal({ layer, reason, keys = [] }: Refused, slot: Slot, redactor: Redactor): Wording {
  const doubts = slot.sourceFindings.flatMap((finding) =>
    finding.kind === 'doubted' ? `\nit ${redactor.text(finding.doubt.message)}` : [],
  );
  const { words } = slot.node.options;
  const others = words ? `\nit also takes ${Object.keys(words).join(', ')}` : '';
  const message = `${quote(slot, layer, redactor)}${redactor.reason(reason, slot)}${doubts.join('')}${others}`;
  return { code: 'invalid', path: pathOf(slot, keys, redactor), message };
}

function violation({ keys, code, layer, reason }: Violated, group: Slot, surroundings: Surroundings): Wording {
  const { redactor } = surroundings;
  const { slot, rest } = group.descend(keys);
  const path = pathOf(slot, rest, redactor);
  const text = redactor.reason(reason, group);
  if (code !== 'missing') return { code, path, message: `${quote(slot, layer, redactor)}${text}` };
  const field = isBranch(slot.node) ? fieldToSet(slot, rest) : slot;
  return {
    code,
    path,
    message: `is missing (${text}); set it`,
    ...(field && absence(field, text, false, surroundings)),
  };
}

/** In a group that is off, the field that a rule names has no slot. Its switch or first field stands for the whole group. */
function fieldToSet(group: Slot, keys: readonly string[]): Slot | undefined {
  const path = [group.node.path, ...keys].filter(Boolean).join('.');
  const leaves = leavesOf(group.node).filter((leaf) => `${leaf.path}.`.startsWith(`${path}.`));
  const node = leaves.find((leaf) => leaf.name === group.node.options.enabledBy) ?? leaves[0];
  return node && new Slot(node, [], group, group.trail);
}

function absence(slot: Slot, why: string, hasUnusedDefault: boolean, surroundings: Surroundings): Wording {
  // Any single value that stands at a missing field is empty text or null.
  const layer = slot.layers.find((each) => !isDefault(each) && (each.value === null || typeof each.value === 'string'));
  const circumstance = why || (layer && `it is there, but ${isWrittenNull(layer) ? 'null' : 'empty'}`);
  const ways = waysToSet(slot, surroundings.providers, hasUnusedDefault, surroundings.redactor);
  const hints = surroundings.searchesNames ? nearMisses(slot, surroundings.redactor) : [];
  const message = [`is missing${circumstance ? ` (${circumstance})` : ''}; ${ways}`, ...hints].join('\n');
  return { code: 'missing', message, layer };
}

function unknownKey(finding: UnknownKey, slot: Slot, { redactor, searchesNames }: Surroundings): Wording {
  const { layer } = finding;
  const near = searchesNames ? nearestName(finding.key, finding.known) : undefined;
  const advice =
    searchesNames && layer.form === 'tree' ? layer.origin?.source.adviseOnUnknown?.(layer.keys) : undefined;
  const fix = advice ? redactor.text(advice) : near && `did you mean ${near}?`;
  if (fix) return { code: 'unknown', path: pathOf(slot, [finding.key], redactor), message: `is unknown; ${fix}` };
  if (!redactor.isSecretText(finding, slot)) {
    return { code: 'unknown', path: pathOf(slot, [finding.key], redactor), message: 'is unknown' };
  }
  const path = pathOf(slot, [REDACTED], redactor);
  return {
    code: 'unknown',
    path,
    // Keys that were cut from one text have its address.
    key: finding.layer.form === 'inline' ? undefined : path,
    message: 'is unknown, and may be a piece of a secret; check its line, and quote the secret',
  };
}

function nearName({ layer, meant, relation }: NearName, { node }: Slot): Wording {
  const lacksNesting = layer.form === 'flat' && layer.name.includes('__') && !layer.origin.provider.nesting;
  const addNesting = "give the provider nesting: '__'";
  const rename = lacksNesting ? `name it ${meant}, or ${addNesting}` : `did you mean ${meant}?`;
  const reachPart = node.options.open ? addNesting : 'make it a group, with open: true for any key';
  const fix = relation === 'misspelt' ? `; ${rename}` : `, as only whole values of ${meant} are read; ${reachPart}`;
  return { code: 'unknown', message: `is not set by this variable${fix}` };
}

function quote(slot: Slot, layer: Layer | undefined, redactor: Redactor): string {
  if (layer?.value === undefined || typeof layer.value === 'object') return '';
  const shown = isNamedAsCredential(slot.node) ? REDACTED : redactor.value(slot, layer);
  return `${JSON.stringify(shown.replace(PAST_THE_START, '…'))} `;
}
