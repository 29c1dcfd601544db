import type { Issue } from '@cfgstack/core';
import { UsageError } from '../exit.js';
import { type Module, moduleCode } from './module.js';
import { type InputFormat, readSamples } from './read.js';
import { schemaCode } from './schema.js';
import { withoutKeys } from './secret-keys.js';
import { findSecrets } from './secrets.js';

/** What `init` makes of a file. There is no `module` when the file has `issues` or sets nothing. */
export interface Draft {
  readonly module?: Module;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
}

/** Drafts the module that loads a file. None of the file's likely secrets is in any part of the result. */
export function draftModule(file: string, format: InputFormat, isTypeScript: boolean): Draft {
  const { samples, lineOf, outline, dialect, ...input } = readSamples(file, format);
  // Only YAML lets a key stand with no value written, beside another on its line.
  const secrets = findSecrets(samples, format === 'yaml' ? lineOf : undefined, outline);
  const issues = input.issues.map((issue) => withoutKeys(issue, secrets.keys));
  const warnings = input.warnings.map((issue) => withoutKeys(issue, secrets.keys));
  if (issues.length > 0) return { issues, warnings };

  const secretKey = [...samples.keys()].find((key) => secrets.keys.has(key));
  if (secretKey !== undefined) {
    throw new UsageError(
      `the key at ${file}:${lineOf([secretKey])} looks like a secret or a part of one, and would be copied; ` +
        'put the value that it belongs to in quotes, or remove the line',
    );
  }
  if (samples.size === 0 && !outline?.length) return { issues, warnings };
  const schema = schemaCode(samples, secrets, outline);
  return { module: moduleCode(schema, { file, format, dialect }, isTypeScript), issues, warnings };
}
