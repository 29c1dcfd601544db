import { ConfigError, type Explanation } from '@cfgstack/core';
import { enterEnvFile } from './env-file.js';
import { FailedAtImport } from './import.js';
import { loadProject, type ModuleOptions, type Project } from './module.js';

export interface ExamineOptions extends ModuleOptions {
  readonly envFile?: string;
  readonly strict?: boolean;
}

/** Imports the user's module, and explains its configuration in the surroundings that the options ask for. */
export async function examine(options: ExamineOptions): Promise<Project & { explanation: Explanation }> {
  const envFile = options.envFile === undefined ? undefined : enterEnvFile(options.envFile);
  const project = await loadProject(options).catch((error) => {
    if (!(envFile && error instanceof FailedAtImport)) throw error;
    throw new FailedAtImport(error.file, new ConfigError(envFile.locate(error.failure.issues)));
  });
  const attached = envFile?.attach(project.manager) ?? project.manager;
  const manager = options.strict ? attached.strict() : attached;
  const explanation = await (envFile?.explain(manager, project.schema) ?? manager.explainAsync(project.schema));
  return { ...project, manager, explanation };
}
