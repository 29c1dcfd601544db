import { ConfigError, type Explanation, type Issue } from '@cfgstack/core';

/** Where JSON data has a URL with a password. An operator can put one in any field. */
export function pathsWithPasswords(data: unknown, path: readonly string[] = []): string[] {
  if (typeof data === 'string') return isUrlWithPassword(data) ? [path.join('.')] : [];
  if (typeof data !== 'object' || data === null) return [];
  return Object.entries(data).flatMap(([key, part]) => pathsWithPasswords(part, [...path, key]));
}

/** Narrower than redaction, which also hides `?token=`: the token of a map or a font service is meant for browsers. */
function isUrlWithPassword(text: string): boolean {
  return URL.canParse(text) && new URL(text).password !== '';
}

export function passwordError(paths: readonly string[], explanation: Explanation): ConfigError {
  return new ConfigError(paths.map((path) => passwordIssue(path, explanation)));
}

function passwordIssue(path: string, { fields }: Explanation): Issue {
  // A row comes before those of its items, so the last that holds the path is the nearest.
  const row = fields.findLast((field) => `${path}.`.startsWith(`${field.path}.`));
  const { value: _, shadowed: __, ...address } = row ?? {};
  return {
    path,
    ...address,
    code: 'invalid',
    message:
      'is public, but its URL has a password; take it out, or give it a public field of its own if anyone may read it',
  };
}
