import type { ExplainedField } from '@cfgstack/core';
import { rowsOf } from '../effective/settings.js';
import type { Variable } from '../effective/variables.js';
import type { Examination } from '../project/examination.js';
import { choicesOf } from '../project/survey.js';

/**
 * The names of the variables that a `run` inside the command can work out for itself. It has neither this one's flags
 * nor its --env-file, so what came from those must stay, or a test's database would turn into the developer's.
 */
export function foundAgain(variables: readonly Variable[], examination: Examination): string[] {
  const { manager, envFiles } = examination;
  const operators = manager.providers.filter(({ variable, flag }) => variable || flag).map(({ name }) => name);
  const allMayDependOnFiles = filesFeedOthers(examination);
  const isOperators = ({ provider = '', file = '' }: ExplainedField): boolean =>
    provider !== 'default' && (allMayDependOnFiles || operators.includes(provider) || !!envFiles?.files.includes(file));
  return variables.filter(({ setting }) => !rowsOf(setting).some(isOperators)).map(({ name }) => name);
}

/** Whether a variable of --env-file went into some other source, as through `${NAME}` or `NAME_FILE`. */
function filesFeedOthers({ manager, survey, envFiles }: Examination): boolean {
  if (!envFiles) return false;
  const choices = choicesOf(manager.providers);
  return [...envFiles.read].some(
    (name) => envFiles.entries.has(name) && !choices.includes(name) && !envFiles.decide(name, survey.context),
  );
}
