import type { Issue } from '../contracts/issue.js';
import type { ValueProvider } from '../contracts/provider.js';
import type { Finding, Refused, Violated } from '../resolve/findings.js';
import type { Slot } from '../resolve/slot.js';
import { isBranch, type Node } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import { fillIn } from '../text/holes.js';
import { joinName } from '../text/names.js';
import { nearestName } from '../text/nearest.js';
import { hidePasswords } from '../text/passwords.js';
import { addressOf } from './address.js';
import { nearMisses, waysToSet } from './missing.js';
import { displayOf, reasonText } from './redaction.js';

/** What the wording of a finding may draw on. */
export interface Surroundings {
  readonly providers: readonly ValueProvider[];
  /** A search for a near name costs as much as there are names, so only the first issues of a load get one. */
  readonly searchesNames: boolean;
}

/** The path is the slot's own unless it is given. */
type Wording = Pick<Issue, 'code' | 'message'> & { readonly path?: string };

/** All but the start of the first line: a broken quote may have swallowed the lines after it. */
const PAST_THE_START = /(?<=^.{80}).+|\n.*/s;

export function issueOf(finding: Finding, slot: Slot, surroundings: Surroundings): Issue {
  const { code, path = slot.node.path, message } = word(finding, slot, surroundings);
  return { code, path: fillIn(path, slot.trail), message, ...(finding.layer && addressOf(finding.layer)) };
}

function word(finding: Finding, slot: Slot, surroundings: Surroundings): Wording {
  const { path } = slot.node;
  switch (finding.kind) {
    case 'refused':
      return { code: 'invalid', path: [path, ...(finding.keys ?? [])].join('.'), message: refusal(finding, slot) };
    case 'problem':
    case 'doubted':
      return { code: finding.doubt.code, message: hidePasswords(finding.doubt.message) };
    case 'violated':
      return violation(finding, slot, surroundings);
    case 'missing':
      return { code: 'missing', message: absence(slot, '', finding.hasUnusedDefault, surroundings) };
    case 'lost-null':
      return {
        code: 'ambiguous',
        message:
          'is null, which leaves it to a lower value or its default; remove it, or declare it with nullable: true',
      };
    case 'unknown': {
      const near = surroundings.searchesNames ? nearestName(finding.key, finding.known) : undefined;
      const message = near ? `is unknown; did you mean ${near}?` : 'is unknown';
      return { code: 'unknown', path: joinName(path, finding.key, '.'), message };
    }
    case 'set-twice':
      return { code: 'ambiguous', path: finding.member.path, message: 'is set twice; remove one' };
    case 'deprecated':
      return { code: 'deprecated', message: `is deprecated; use ${finding.renamedTo}` };
    case 'emptied':
      return { code: 'ambiguous', message: 'is empty, so the default is used; see allowEmpty' };
  }
}

function absence(slot: Slot, circumstance: string, hasUnusedDefault: boolean, surroundings: Surroundings): string {
  const ways = waysToSet(slot, surroundings.providers, hasUnusedDefault);
  const hints = surroundings.searchesNames ? nearMisses(slot) : [];
  return [`is missing${circumstance ? ` (${circumstance})` : ''}; set ${ways}`, ...hints].join('\n');
}

function violation({ keys, code, layer, reason }: Violated, group: Slot, surroundings: Surroundings): Wording {
  const { slot, rest } = group.descend(keys);
  // Its holes are filled here, since the part may be an item, which has a longer trail than the group.
  const path = [fillIn(slot.node.path, slot.trail), ...rest.map(hidePasswords)].filter(Boolean).join('.');
  const text = reasonText(reason, group);
  if (code !== 'missing') return { code, path, message: `${quote(slot.node, layer)}${text}` };
  const isField = rest.length === 0 && !isBranch(slot.node);
  return {
    code,
    path,
    message: isField ? absence(slot, text, false, surroundings) : `is missing (${text}); set its fields`,
  };
}

/** What the source doubts about the value is most likely why it was refused, so that follows. */
function refusal({ layer, reason }: Refused, slot: Slot): string {
  const doubts = slot.findings.flatMap((finding) =>
    finding.kind === 'doubted' ? `\nit ${hidePasswords(finding.doubt.message)}` : [],
  );
  return `${quote(slot.node, layer)}${reasonText(reason, slot)}${doubts.join('')}`;
}

function quote(node: Node, layer: Layer | undefined): string {
  if (layer?.value === undefined || typeof layer.value === 'object') return '';
  return `${JSON.stringify(displayOf(node, layer).replace(PAST_THE_START, '…'))} `;
}
