import { flat, nested, type Setting } from './settings.js';

export const variablesOf = (settings: readonly Setting[]): Record<string, string> =>
  flat(settings, ({ value }) => `${value}`);

const sections = (
  settings: readonly Setting[],
  heading: (group: string) => string,
  line: (setting: Setting) => string,
): string =>
  Object.entries(nested(settings, line))
    .map(([group, lines]) => `${[heading(group), ...Object.values(lines)].join('\n')}\n`)
    .join('');

/** The settings as a file of each format. */
export const TEXTS = {
  dotenv: (settings: readonly Setting[]): string => settings.map(({ name, value }) => `${name}=${value}\n`).join(''),
  yaml: (settings: readonly Setting[]): string =>
    sections(
      settings,
      (group) => `${group}:`,
      ({ key, value }) => `  ${key}: ${value}`,
    ),
  toml: (settings: readonly Setting[]): string =>
    sections(
      settings,
      (group) => `[${group}]`,
      ({ key, value }) => `${key} = ${JSON.stringify(value)}`,
    ),
  json: (settings: readonly Setting[]): string =>
    JSON.stringify(
      nested(settings, ({ value }) => value),
      null,
      2,
    ),
};
