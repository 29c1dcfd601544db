import { ConfigError, type Explanation, type Issue } from '@cfgstack/core';
import { counted } from './counted.js';
import { printable, printableLines } from './printable.js';
import { type Colour, stderr } from './streams.js';

const harmless = ({ path, message, key, file, ...rest }: Issue): Issue => ({
  ...rest,
  path: printable(path),
  message: printableLines(message),
  key: key && printable(key),
  file: file && printable(file),
});

/** Lays issues out as a failed load does. */
function list(issues: readonly Issue[], colour: Colour, heading?: string): void {
  if (issues.length === 0) return;
  const [own = '', ...lines] = new ConfigError(issues.map(harmless)).message.split('\n');
  stderr.write(`${[stderr.paint(colour, heading ?? own), ...lines].join('\n')}\n`);
}

/** Prints the advisories, the other warnings and then the problems, on stderr. */
export function reportIssues({ issues, warnings }: Pick<Explanation, 'issues' | 'warnings'>): void {
  const advisories = warnings.filter(({ advisory }) => advisory);
  const others = warnings.filter(({ advisory }) => !advisory);
  list(advisories, 'yellow', counted(advisories.length, 'advisory', 'advisories'));
  list(others, 'yellow', counted(others.length, 'warning'));
  list(issues, 'red');
}

/** Prints lines that are neither warnings nor problems, on stderr. */
export function reportNotes(notes: readonly string[]): void {
  for (const note of notes) stderr.write(`${printable(note)}\n`);
}
