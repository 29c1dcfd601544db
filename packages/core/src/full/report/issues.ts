import type { Issue } from '../../shared/contracts/issue.js';
import { withoutFalseAbsences } from '../../shared/manager/config-error.js';
import { type Finding, failsLoad, type Severity, type Strictness, severityOf } from '../resolve/state/findings.js';
import type { Slot } from '../resolve/state/slot.js';
import type { Reading } from '../sources/reading.js';
import { issueOf } from './findings.js';
import { issueOfNotice, severityOfNotice } from './notices.js';
import type { Redactor } from './redactor.js';

const MAX_NAME_SEARCHES = 100;

export interface Report {
  readonly issues: Issue[];
  readonly warnings: Issue[];
}

/** Words all that happened in a load: the issues of whole sources first, then those of fields in schema order. */
export function report(
  readings: readonly Pick<Reading, 'provider' | 'notices'>[],
  root: Slot,
  strictness: Strictness,
  redactor: Redactor,
): Report {
  const issues: Issue[] = [];
  const warnings: Issue[] = [];
  const providers = readings.map(({ provider }) => provider);
  const listFor = (severity: Severity): Issue[] => (failsLoad(severity, strictness) ? issues : warnings);

  function add(finding: Finding, slot: Slot): void {
    const severity = severityOf(finding);
    if (severity === 'advisory' && isMeant(finding, slot)) return;
    const list = listFor(severity);
    const issue = issueOf(finding, slot, { providers, redactor, searchesNames: list.length < MAX_NAME_SEARCHES });
    list.push(severity === 'advisory' ? { ...issue, advisory: true } : issue);
  }

  function visit(slot: Slot): void {
    for (const finding of slot.sourceFindings) if (!isPartOfRefusal(finding, slot)) add(finding, slot);
    if (slot.parts) for (const part of slot.parts) visit(part);
    for (const finding of slot.checkFindings) add(finding, slot);
  }

  for (const { provider, notices } of readings) {
    for (const notice of notices)
      listFor(severityOfNotice(notice)).push(issueOfNotice(notice, provider.name, redactor));
  }
  visit(root);
  return { issues: withoutFalseAbsences(issues), warnings };
}

function isPartOfRefusal(finding: Finding, slot: Slot): boolean {
  return (
    finding.kind === 'doubted' && [...slot.sourceFindings, ...slot.checkFindings].some(({ kind }) => kind === 'refused')
  );
}

/** An item is as `verbatim` as its list or record. */
function isMeant(finding: Finding, slot: Slot | undefined): boolean {
  if (!slot) return Boolean(finding.layer?.origin?.source.verbatim);
  const isAboutValue = finding.kind !== 'near-name';
  return (isAboutValue && Boolean(slot.node.options.verbatim)) || isMeant(finding, slot.parent);
}
