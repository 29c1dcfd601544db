import type { Issue } from '../contracts/issue.js';
import type { ValueProvider } from '../contracts/provider.js';
import type { Finding, Refused } from '../resolve/findings.js';
import type { Slot } from '../resolve/slot.js';
import type { Node } from '../schema/nodes.js';
import type { Layer } from '../sources/layer.js';
import { joinName } from '../text/names.js';
import { nearestName } from '../text/nearest.js';
import { hidePasswords } from '../text/passwords.js';
import { addressOf, fillIn } from './address.js';
import { nearMisses, waysToSet } from './missing.js';
import { displayOf, reasonText } from './redaction.js';

/** What the wording of a finding may draw on. */
export interface Surroundings {
  readonly providers: readonly ValueProvider[];
  /** A search for a near name costs as much as there are names, so only the first issues of a load get one. */
  readonly searchesNames: boolean;
}

/** All but the start of the first line: a broken quote may have swallowed the lines after it. */
const PAST_THE_START = /(?<=^.{80}).+|\n.*/s;

export function issueOf(finding: Finding, slot: Slot, surroundings: Surroundings): Issue {
  const { code, path = slot.node.path, message } = word(finding, slot, surroundings);
  return { code, path: fillIn(path, slot.trail), message, ...(finding.layer && addressOf(finding.layer)) };
}

function word(
  finding: Finding,
  slot: Slot,
  surroundings: Surroundings,
): Pick<Issue, 'code' | 'message'> & { path?: string } {
  const { path } = slot.node;
  switch (finding.kind) {
    case 'refused':
      return { code: 'invalid', path: [path, ...(finding.keys ?? [])].join('.'), message: refusal(finding, slot) };
    case 'problem':
    case 'doubted':
      return { code: finding.doubt.code, message: hidePasswords(finding.doubt.message) };
    case 'missing': {
      const hints = surroundings.searchesNames ? nearMisses(slot) : [];
      return {
        code: 'missing',
        message: [`is missing; set ${waysToSet(slot, surroundings.providers)}`, ...hints].join('\n'),
      };
    }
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
