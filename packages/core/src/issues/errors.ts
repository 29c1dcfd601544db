import type { Address, Issue } from './types.js';

export const placeOf = ({ provider, file = provider, line }: Address): string => `${file}${line ? `:${line}` : ''}`;

/** Lays issues out in two columns: the path, then the message and its place. */
export const formatIssues = (issues: readonly Issue[]): string => {
  const width = issues.reduce((widest, { path }) => Math.min(40, Math.max(widest, path.length)), 0);
  return issues
    .map((issue) => {
      const place = issue.provider ? `\nat ${placeOf(issue)}${issue.key ? ` (${issue.key})` : ''}` : '';
      return `\n  ${issue.path.padEnd(width)}  ${(issue.message + place).replaceAll('\n', '\n'.padEnd(width + 5))}`;
    })
    .join('');
};

/** Makes `instanceof` hold across copies of core, as when a program mixes import and require. */
export const brand = (type: { readonly prototype: object }, name: string): void => {
  const mark = Symbol.for(`cfgstack.${name}`);
  (type.prototype as Record<symbol, unknown>)[mark] = true;
  Object.defineProperty(type, Symbol.hasInstance, { value: (value?: Record<symbol, unknown>) => value?.[mark] });
};

/** The configuration is wrong. `issues` holds every problem of the load, and the message lists them. */
export class ConfigError extends Error {
  override name = 'ConfigError';
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    super(`Invalid configuration (${issues.length} problem${issues[1] ? 's' : ''})${formatIssues(issues)}`);
    // Not enumerable, so that a crash prints each problem once.
    Object.defineProperty(this, 'issues', { value: issues });
  }
}
brand(ConfigError, 'ConfigError');

/** The schema is wrong: a mistake in the program, which no configuration can mend. */
export class SchemaError extends Error {
  override name = 'SchemaError';
}
brand(SchemaError, 'SchemaError');
