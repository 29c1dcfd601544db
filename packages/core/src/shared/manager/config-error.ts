import type { Address, Issue } from '../contracts/issue.js';
import { brand } from '../values/brand.js';

/** A longer path pushes its own message out, and not the whole column. */
const WIDEST_PATH = 40;

/** The configuration is wrong. `issues` holds every problem of the load, and the message lists them. */
export class ConfigError extends Error {
  override name = 'ConfigError';
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const count = `${issues.length} ${issues.length > 1 ? 'problems' : 'problem'}`;
    super(`Invalid configuration (${count})${formatIssues(issues)}`);
    // Not enumerable, so that a crash prints each problem once.
    Object.defineProperty(this, 'issues', { value: issues });
  }
}
brand(ConfigError, 'ConfigError');

/** Lays issues out in two columns: the path, then the message and its place. Each starts with a line end. */
export function formatIssues(issues: readonly Issue[]): string {
  const width = issues.reduce((widest, { path }) => Math.min(WIDEST_PATH, Math.max(widest, path.length)), 0);
  const margin = `\n  ${' '.repeat(width)}  `;
  return issues.map((issue) => `\n  ${issue.path.padEnd(width)}  ${textOf(issue).replaceAll('\n', margin)}`).join('');
}

function textOf(issue: Issue): string {
  if (!issue.provider) return issue.message;
  return `${issue.message}\nat ${placeOf(issue)}${issue.key ? ` (${issue.key})` : ''}`;
}

/** `config.yaml:7`, or the provider where there is no file. */
export const placeOf = ({ provider, file = provider, line }: Address): string => (line ? `${file}:${line}` : `${file}`);

/** What a source that could not be read would have set is not known to be missing. */
export function withoutFalseAbsences(issues: Issue[]): Issue[] {
  return issues.some(({ code }) => code === 'source') ? issues.filter(({ code }) => code !== 'missing') : issues;
}
