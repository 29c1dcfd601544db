import { ConfigError } from '@cfgstack/core';
import type { Environment } from '../environment.js';
import type { Load } from '../project/examination.js';
import { type ExamineOptions, traced, withAdvisories, withStrictness } from '../project/examined.js';
import { FailedAtImport } from '../project/import.js';
import { loadProject, moduleFile } from '../project/module.js';
import { picking } from '../project/only.js';
import { Survey } from '../project/survey.js';
import { EnvFiles } from './env-files.js';
import { adviseOnAdded, adviseOnLocalFiles, adviseOnUnread } from './gaps.js';
import { HiddenShell } from './hidden-shell.js';
import { withoutEnvFiles } from './isolated.js';

/** Loads the user's module with these files in the place of the shell's variables. */
export async function loadWithFiles(
  files: readonly string[],
  shell: Environment,
  options: ExamineOptions,
): Promise<Load> {
  const envFiles = new EnvFiles(files, options.escapes).enter();
  const hidden = new HiddenShell(shell, envFiles, options.passesShell === true);
  const project = await hidden
    .importing(moduleFile(options), () => loadProject(options))
    .catch((error) => {
      if (!(error instanceof FailedAtImport)) throw error;
      throw new FailedAtImport(error.file, new ConfigError(envFiles.locate(error.failure.issues)));
    });

  const addedByModule = envFiles.strangers();
  const survey = new Survey();
  const manager = withStrictness(envFiles.attach(project.manager), options).prependValueProviders(
    survey.provider((context) => hidden.revealChoices(context)),
  );
  const providers = manager.providers.map((provider) =>
    options.isolated && !envFiles.isOwn(provider) ? withoutEnvFiles(provider) : provider,
  );
  const loadOptions = { ...picking(options.only, project), providers };
  const examined = await envFiles.during(() => traced(manager, project.schema, loadOptions));

  const rows = examined.explanation.fields;
  const advisories = [
    ...adviseOnUnread(envFiles, project.manager.providers),
    ...adviseOnLocalFiles(survey.files, rows, envFiles, shell.toObject()),
    ...adviseOnAdded(addedByModule, rows, envFiles),
    ...hidden.advisories(survey.context),
  ];
  const explanation = withAdvisories(examined.explanation, advisories, options);
  return { ...examined, explanation, survey, envFiles, notes: hidden.notes };
}
