import { UsageError } from '../exit.js';
import type { Examination } from './examination.js';
import { type ExamineOptions, traced, withStrictness } from './examined.js';
import { loadProject } from './module.js';
import { picking } from './only.js';
import { Survey } from './survey.js';

/** Imports the user's module, and explains its configuration in the surroundings that the options ask for. */
export async function examine(options: ExamineOptions): Promise<Examination> {
  // Imported on demand, as it brings the .env parser.
  if (options.envFile) return (await import('../env-files/examine.js')).examineWithFiles(options.envFile, options);
  if (options.isolated) throw new UsageError('--isolated needs a file to read in the place of the others; add -e FILE');

  const project = await loadProject(options);
  const survey = new Survey();
  const manager = withStrictness(project.manager, options).prependValueProviders(survey.provider());
  return { ...(await traced(manager, project.schema, picking(options.only, project))), survey, notes: [] };
}
