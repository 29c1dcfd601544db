import type { Issue } from '@cfgstack/core';
import type { Variable } from '../effective/variables.js';
import { blamingExpansion } from '../env-files/report.js';
import type { Environment } from '../environment.js';
import type { Examination } from '../project/examination.js';
import { examine } from '../project/examine.js';
import type { ExamineOptions } from '../project/examined.js';
import { FailedAtImport } from '../project/import.js';
import { recordRun } from '../project/outer-run.js';
import { reportIssues, reportNotes } from '../terminal/issues.js';
import { loadAsText } from './as-text.js';
import { passChoices } from './choices.js';
import { foundAgain } from './found-again.js';
import { isDefault, type Selection, settingsAsVariables } from './settings.js';
import { describeStrays, findStrays, pointedAt, providerOf } from './strays.js';

export interface RunOptions extends ExamineOptions, Selection {
  readonly all?: boolean;
}

/** The variables for a command, and the load that gave them if there is a module. */
export interface Prepared {
  readonly environment: Environment;
  readonly examination?: Examination;
  /** `--all` applies, from this run or an outer one. */
  readonly all?: boolean;
}

/** The variables for a command: the shell's, under the effective values. `undefined` once it has reported why not. */
export async function environmentOfModule(module: string, options: RunOptions): Promise<Prepared | undefined> {
  const examination = await examineAndReport(options);
  if (!examination) return undefined;
  const environment = examination.shell;
  const all = Boolean(options.all || examination.outer.all);

  withholdUnchecked(examination, environment);
  const flags = passChoices(examination, environment);
  const { variables, leftOut } = settingsAsVariables(examination, options);
  reportNotes([...leftOut, ...(options.quiet ? [] : noteOnNodeEnv(variables))]);
  const removed = passSettings(variables, environment);
  const strays = await passStrays(examination, environment, { ...options, all });
  if (!strays) return undefined;

  recordRun(module, environment, [...foundAgain(variables, examination), ...strays], { removed, flags, all });
  return { environment, examination, all };
}

async function examineAndReport(options: RunOptions): Promise<Examination | undefined> {
  const examination = await examine({ ...options, passesShell: true }).catch((error) => {
    if (!(error instanceof FailedAtImport)) throw error;
    reportIssues({ issues: error.failure.issues, warnings: [] });
  });
  if (!examination) return undefined;
  if (!options.quiet) reportNotes(examination.notes);
  reportIssues(examination.explanation);
  return examination.explanation.ok ? examination : undefined;
}

/** The files stand in for the shell, so a setting that only the shell has was not checked. */
function withholdUnchecked({ manager, survey, envFiles }: Examination, environment: Environment): void {
  for (const name of environment.names()) {
    const names = [name, pointedAt(name, manager.providers)];
    const text = environment.get(name);
    if (names.some((each) => envFiles?.decide(each, survey.context, each === name ? text : '')))
      environment.delete(name);
  }
}

/** Build tools and frameworks choose their whole mode by this variable, and have a default of their own. */
function noteOnNodeEnv(variables: readonly Variable[]): string[] {
  return variables
    .filter(({ name, setting }) => name === 'NODE_ENV' && isDefault(setting))
    .map(
      ({ setting, text }) =>
        `NODE_ENV${setting.isHidden ? '' : `=${text}`} is passed only because it is the default of ${setting.path}. Add --no-defaults to leave it unset.`,
    );
}

/** Gives the `NAME_FILE` variables that it took out, since many programs, and `fileEnv` too, refuse to have both. */
function passSettings(variables: readonly Variable[], environment: Environment): Record<string, string> {
  const removed: Record<string, string> = {};
  for (const { name, text, setting } of variables) {
    environment.set(name, text);
    const pointer = `${name}_FILE`;
    const path = setting.row?.key === pointer ? environment.get(pointer) : undefined;
    if (path === undefined) continue;
    removed[pointer] = path;
    environment.delete(pointer);
  }
  return removed;
}

/** Gives the names that it took from the manager's own files, or `undefined` once it has reported a refused value. */
async function passStrays(
  examination: Examination,
  environment: Environment,
  options: RunOptions,
): Promise<string[] | undefined> {
  const strays = findStrays(examination, environment);
  if (strays.size === 0) return [];
  if (!options.all) {
    if (!options.quiet) reportNotes([describeStrays(strays)]);
    return [];
  }
  const { explanation, values } = await loadAsText([...strays.keys()], providerOf(strays), options);
  const reworded = (issues: readonly Issue[]): Issue[] =>
    issues.map((issue) => (options.envFile?.includes(issue.file ?? '') ? blamingExpansion(issue) : issue));
  reportIssues({ issues: reworded(explanation.issues), warnings: reworded(explanation.warnings) });
  for (const [name, text] of values) environment.set(name, text);
  return explanation.ok ? [...values.keys()].filter((name) => !examination.envFiles?.entries.has(name)) : undefined;
}
