import { Environment } from '../environment.js';
import { UsageError } from '../exit.js';
import { requireFile } from '../read-source.js';
import type { Examination, Load } from './examination.js';
import { type ExamineOptions, traced, withStrictness } from './examined.js';
import { loadProject, moduleFile } from './module.js';
import { picking } from './only.js';
import { noteOnForeign, undoOuterRun } from './outer-run.js';
import { Survey } from './survey.js';

/** Imports the user's module, and explains its configuration in the surroundings that the options ask for. */
export async function examine(options: ExamineOptions): Promise<Examination> {
  const { envFile, isolated } = options;
  if (isolated && !envFile)
    throw new UsageError('--isolated needs a file to read in the place of the others; add -e FILE');
  const module = moduleFile(options);
  requireFile(module);
  const outer = undoOuterRun(module);
  const shell = new Environment(process.env);

  // Imported on demand, as it brings the .env parser.
  const load = await (envFile
    ? (await import('../env-files/load.js')).loadWithFiles(envFile, shell, options)
    : loadInShell(options));
  const notes = [...load.notes, ...noteOnForeign(outer, load.explanation.fields)];
  return { ...load, notes, shell, outer };
}

async function loadInShell(options: ExamineOptions): Promise<Load> {
  const project = await loadProject(options);
  const survey = new Survey();
  const manager = withStrictness(project.manager, options).prependValueProviders(survey.provider());
  return { ...(await traced(manager, project.schema, picking(options.only, project))), survey, notes: [] };
}
