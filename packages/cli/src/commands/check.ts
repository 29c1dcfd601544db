import type { Explanation } from '@cfgstack/core';
import { EXIT } from '../exit.js';
import { type ExamineOptions, examine } from '../project/examine.js';
import { FailedAtImport } from '../project/import.js';
import { reportIssues } from '../terminal/issues.js';
import { printableLines } from '../terminal/printable.js';
import { stdout } from '../terminal/streams.js';

interface CheckOptions extends ExamineOptions {
  readonly format: 'text' | 'json';
}

async function verdict(options: CheckOptions): Promise<Omit<Explanation, 'fields'>> {
  try {
    return (await examine(options)).explanation;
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
    reportIssues({ issues, warnings });
    if (ok) stdout.write(`${stdout.paint('green', 'The configuration is valid.')}\n`);
  }
  return ok ? EXIT.ok : EXIT.invalid;
}
