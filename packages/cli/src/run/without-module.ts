import { dotenv } from '@cfgstack/dotenv';
import { namesIn, readLayers } from '../env-files/layers.js';
import { Environment } from '../environment.js';
import { UsageError } from '../exit.js';
import type { ExamineOptions } from '../project/examined.js';
import { findModuleAbove } from '../project/module.js';
import { reportIssues, reportNotes } from '../terminal/issues.js';
import { loadAsText } from './as-text.js';

/** The shell's variables over all of the files'. `undefined` once it has reported why they cannot be passed. */
export async function environmentOfFiles(
  files: readonly string[],
  options: ExamineOptions,
): Promise<Environment | undefined> {
  if (options.only)
    throw new UsageError('--only picks settings of a schema, and there is no module; name it with --config');
  const above = options.module === false || options.quiet ? undefined : findModuleAbove();
  if (above)
    reportNotes([
      `No schema is checked, as there is no module in this folder. To use ${above}, name it with --config.`,
    ]);
  const { escapes } = options;
  const { from, sources } = readLayers(files, escapes);
  const environment = new Environment(process.env);
  const names = [...new Set(sources.flatMap(namesIn))].filter((name) => !environment.has(name));

  const { explanation, values } = await loadAsText(names, dotenv(from, { escapes, expand: true }), options);
  reportIssues(explanation);
  for (const [name, text] of values) environment.set(name, text);
  return explanation.ok ? environment : undefined;
}
