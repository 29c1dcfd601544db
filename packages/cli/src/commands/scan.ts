import { EXIT, UsageError } from '../exit.js';
import { filesBelow } from '../leaks/files/below.js';
import { compressedAmong } from '../leaks/files/compressed.js';
import { type Tracked, tracked } from '../leaks/files/tracked.js';
import { search } from '../leaks/findings.js';
import { type ReportFormat, report } from '../leaks/report.js';
import { Secrets } from '../leaks/secrets/secrets.js';
import { examine } from '../project/examine.js';
import type { ExamineOptions } from '../project/examined.js';
import { reportIssues, reportNotes } from '../terminal/issues.js';
import { listed } from '../terminal/listed.js';

interface ScanOptions extends ExamineOptions {
  readonly format: ReportFormat;
  readonly staged?: boolean;
}

/** `cfgstack scan`. */
export async function scan(paths: readonly string[], options: ScanOptions): Promise<number> {
  // Listed first, since the load may ask for a password, and --env-file replaces the variables that git needs.
  const isWithoutGit = paths.length > 0 && !options.staged;
  const { files, submodules }: Tracked = isWithoutGit
    ? { files: filesBelow(paths), submodules: [] }
    : tracked(paths, options.staged === true, { ...process.env });

  const examination = await examine(options);
  const secrets = new Secrets(examination, { only: options.only });
  const issues = secrets.obstacles();
  if (issues.length > 0) {
    reportIssues({ issues, warnings: [] });
    throw new UsageError(
      'the secrets could not be loaded, so nothing was searched; mend the above, or name the settings that you have with --only',
    );
  }
  if (!options.quiet) {
    const unread = submodules.length > 0 ? [`Submodules are not read; name them as paths: ${listed(submodules)}`] : [];
    reportNotes([
      ...examination.notes,
      ...secrets.notes('searched for'),
      ...unread.map((note) => secrets.hideIn(note)),
    ]);
  }

  const outcome = await search(files, secrets);
  if (isWithoutGit && outcome.filesRead.length + outcome.unreadable.length === 0)
    throw new UsageError('there is no file at the given paths, so nothing was searched; correct them, or build first');
  // A repository's archives were there before, and a hook would name them on every commit.
  const compressed = isWithoutGit && !options.quiet ? compressedAmong(outcome.filesRead) : [];
  if (compressed.length > 0)
    reportNotes([`A secret inside a compressed file is not found; scan the contents of ${listed(compressed)}`]);
  report(outcome, secrets.paths.length, options.format);
  if (outcome.findings.length > 0) return EXIT.invalid;
  return outcome.unreadable.length > 0 ? EXIT.usage : EXIT.ok;
}
