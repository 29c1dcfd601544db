import type { Explanation } from '@cfgstack/core';
import { EXIT } from '../exit.js';
import { examine } from '../project/examine.js';
import type { ExamineOptions } from '../project/examined.js';
import { FailedAtImport } from '../project/import.js';
import { annotationOf } from '../terminal/github.js';
import { reportIssues, reportNotes } from '../terminal/issues.js';
import { printableLines } from '../terminal/printable.js';
import { stdout } from '../terminal/streams.js';

interface CheckOptions extends ExamineOptions {
  readonly format: 'text' | 'json' | 'github';
}

async function verdict(options: CheckOptions): Promise<Omit<Explanation, 'fields'>> {
  try {
    const { explanation, notes } = await examine(options);
    if (!options.quiet) reportNotes(notes);
    return explanation;
  } catch (error) {
    // The module's own load has answered the question.
    if (error instanceof FailedAtImport) return { ok: false, issues: error.failure.issues, warnings: [] };
    throw error;
  }
}

/** `cfgstack check`. */
export async function check(options: CheckOptions): Promise<number> {
  const { ok, issues, warnings } = await verdict(options);
  if (options.format === 'json') {
    stdout.write(`${printableLines(JSON.stringify({ ok, issues, warnings }, null, 2))}\n`);
  } else {
    if (options.format === 'github') annotate({ issues, warnings });
    else reportIssues({ issues, warnings });
    if (ok) stdout.write(`${stdout.paint('green', 'The configuration is valid.')}\n`);
  }
  return ok ? EXIT.ok : EXIT.invalid;
}

function annotate({ issues, warnings }: Pick<Explanation, 'issues' | 'warnings'>): void {
  for (const issue of issues) stdout.write(annotationOf('error', issue));
  for (const warning of warnings) stdout.write(annotationOf('warning', warning));
}
