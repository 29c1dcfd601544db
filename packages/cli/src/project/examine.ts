import { ConfigError, type Manager } from '@cfgstack/core';
import { EnvFile } from './env-file.js';
import { type Examined, traced } from './examined.js';
import { FailedAtImport } from './import.js';
import { loadProject, type ModuleOptions } from './module.js';

export interface ExamineOptions extends ModuleOptions {
  readonly envFile?: string;
  readonly escapes?: boolean;
  readonly strict?: boolean;
  readonly pedantic?: boolean;
}

/** Imports the user's module, and explains its configuration in the surroundings that the options ask for. */
export async function examine(options: ExamineOptions): Promise<Examined & { envFile?: EnvFile }> {
  const envFile = options.envFile === undefined ? undefined : new EnvFile(options.envFile, options.escapes).enter();
  const project = await loadProject(options).catch((error) => {
    if (!(envFile && error instanceof FailedAtImport)) throw error;
    throw new FailedAtImport(error.file, new ConfigError(envFile.locate(error.failure.issues)));
  });
  const manager = withStrictness(envFile?.attach(project.manager) ?? project.manager, options);
  const load = (): Promise<Examined> => traced(manager, project.schema);
  return envFile ? { ...(await envFile.during(load)), envFile } : load();
}

function withStrictness(manager: Manager, { strict, pedantic }: ExamineOptions): Manager {
  if (pedantic) return manager.strict({ advisories: true });
  return strict ? manager.strict() : manager;
}
