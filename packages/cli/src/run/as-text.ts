import { createManager, type Explanation, field, type Issue, type ValueProvider } from '@cfgstack/core';
import { type Strictness, traced, withStrictness } from '../project/examined.js';

/** Variables of .env files that no schema describes, once they have been checked. */
export interface Texts {
  readonly explanation: Explanation;
  /** Empty if one of them is refused. */
  readonly values: ReadonlyMap<string, string>;
}

/** Advice for a program's author, which is of no use where there is no field or provider to change. */
const ABOUT_CODE = /,? or (?:set the option|set verbatim|declare) .*/;

/** Loads each of these variables as a secret string, so that it gets every check of its file and no issue quotes it. */
export async function loadAsText(names: readonly string[], files: ValueProvider, options: Strictness): Promise<Texts> {
  const schema = Object.fromEntries(
    names.map((name) => [`$${name}`, field.string({ env: name, allowEmpty: true, secret: true })]),
  );
  const { explanation, trace } = await traced(
    withStrictness(createManager().addValueProviders(files), options),
    schema,
  );
  const values = Array.from(trace?.parts ?? [], ([path, part]) => [path.slice(1), `${part?.input}`] as const);
  const { issues, warnings } = explanation;
  return {
    explanation: { ...explanation, issues: issues.map(forOperator), warnings: warnings.map(forOperator) },
    values: new Map(values),
  };
}

function forOperator(issue: Issue): Issue {
  const message = issue.message.replace(ABOUT_CODE, '').replace('set escapes: true on the provider', 'add --escapes');
  return { ...issue, path: issue.path.slice(1), message };
}
