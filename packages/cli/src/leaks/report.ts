import { counted } from '../terminal/counted.js';
import { annotationOf } from '../terminal/github.js';
import { printable, printableLines } from '../terminal/printable.js';
import { stderr, stdout } from '../terminal/streams.js';
import { NOT_IN_GIT } from './files/blobs.js';
import type { Finding, Outcome, Unreadable } from './findings.js';
import { MOST_SIGHTINGS } from './search/file-search.js';

export type ReportFormat = 'text' | 'json' | 'github';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist, or is a link that leads nowhere; correct the path, or build it first',
  EACCES: 'cannot be read: permission denied; let this user read it',
  ELOOP: 'is a link that leads to itself; remove it',
  [NOT_IN_GIT]: 'is in the index, but git cannot give its content; run git fsck',
};

/** Prints what a search for the secrets of this many settings came to. */
export function report(outcome: Outcome, settings: number, format: ReportFormat): void {
  const { findings, unreadable, cutShort } = outcome;
  const ok = findings.length === 0 && unreadable.length === 0;
  if (format === 'json') {
    const verdict = { ok, findings, unreadable: unreadable.length > 0 ? unreadable : undefined };
    stdout.write(`${printableLines(JSON.stringify(verdict, null, 2))}\n`);
  } else {
    for (const finding of findings) stdout.write(format === 'github' ? annotated(finding) : lineOf(finding));
    stdout.write(`${stdout.paint(ok ? 'green' : 'red', summaryOf(outcome, settings))}\n`);
  }
  for (const each of unreadable) {
    const { file } = each;
    const message = causeOf(each);
    if (format === 'github') stdout.write(annotationOf('error', { code: 'unreadable', path: '', message, file }));
    else stderr.write(`${stderr.paint('red', 'error:')} ${printable(file)} ${message}\n`);
  }
  for (const file of cutShort)
    stderr.write(`Only the first ${MOST_SIGHTINGS} findings in ${printable(file)} are listed\n`);
}

function lineOf({ path, file, line }: Finding): string {
  const words = line === undefined ? `${file}: its name has` : `${file}:${line}: has`;
  return `${printable(`${words} the secret of ${path}`)}\n`;
}

function annotated(finding: Finding): string {
  const where = finding.line === undefined ? "this file's name" : 'this file';
  const message = `has its secret in ${where}; take it out, and replace the secret if it was published`;
  return annotationOf('error', { ...finding, code: 'leak', message });
}

const causeOf = ({ code }: Unreadable): string => CAUSES[code] ?? `cannot be read (${code})`;

function summaryOf({ findings, unreadable, filesRead }: Outcome, settings: number): string {
  const unread = unreadable.length > 0 ? ` ${counted(unreadable.length, 'path')} could not be read.` : '';
  if (findings.length > 0) {
    const files = counted(new Set(findings.map(({ file }) => file)).size, 'file');
    return `Found ${counted(findings.length, 'leak')} in ${files}. Replace each secret that was published.${unread}`;
  }
  if (settings === 0) return `The configuration has no secret to search for.${unread}`;
  return `Searched ${counted(filesRead.length, 'file')} for the secrets of ${counted(settings, 'setting')}, and found none.${unread}`;
}
