import type { Issue } from '@cfgstack/core';
import { UsageError } from '../exit.js';
import { blanksOf } from './blanks.js';
import { dialectOfBoth } from './dialect.js';
import { type Module, moduleCode } from './module.js';
import { type Input, type InputFormat, readSamples } from './read.js';
import { schemaCode } from './schema.js';
import { withoutKeys } from './secret-keys.js';
import { findSecrets, type Secrets } from './secrets.js';
import { isFile, realFileOf } from './template.js';

/** What `init` makes of a file. There is no `module` when the file has `issues` or sets nothing. */
export interface Draft {
  readonly module?: Module;
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
  /** The file is a template, and the module reads `realFile` in its place. */
  readonly template?: { readonly realFile: string; readonly optionalBlanks: readonly string[] };
}

/** Drafts the module that loads a file. None of the file's likely secrets is in any part of the result. */
export function draftModule(file: string, format: InputFormat, isTypeScript: boolean, requireBlanks = false): Draft {
  const input = readWithSecrets(file, format);
  const { samples, lineOf, outline, secrets, issues, warnings } = input;
  if (issues.length > 0) return { issues, warnings };

  const secretKey = [...samples.keys()].find((key) => secrets.keys.has(key));
  if (secretKey !== undefined) {
    throw new UsageError(
      `the key at ${file}:${lineOf([secretKey])} looks like a secret or a part of one, and would be copied; ` +
        'put the value that it belongs to in quotes, or remove the line',
    );
  }
  if (samples.size === 0 && !outline?.length) return { issues, warnings };

  const realFile = realFileOf(file);
  const real = realFile && isFile(realFile) ? readWithSecrets(realFile, format) : undefined;
  // A file that cannot be read at all does not tell which blanks it sets. A bad value in it is left to `check`.
  if (real?.samples.size === 0 && real.issues.length > 0) return { issues: real.issues, warnings };

  const blanks = realFile || requireBlanks ? blanksOf(real, requireBlanks, format === 'env') : undefined;
  const schema = schemaCode(samples, secrets, outline, blanks);
  const dialect = real ? dialectOfBoth(input, real) : input.dialect;
  const origin = { file: realFile ?? file, format, dialect, isFromTemplate: realFile !== undefined };
  const template = realFile ? { realFile, optionalBlanks: blanks?.leftOptional ?? [] } : undefined;
  return { module: moduleCode(schema, origin, isTypeScript), issues, warnings, template };
}

function readWithSecrets(file: string, format: InputFormat): Input & { readonly secrets: Secrets } {
  const input = readSamples(file, format);
  // Only YAML lets a key stand with no value written, beside another on its line.
  const secrets = findSecrets(input.samples, format === 'yaml' ? input.lineOf : undefined, input.outline);
  const issues = input.issues.map((issue) => withoutKeys(issue, secrets.keys));
  const warnings = input.warnings.map((issue) => withoutKeys(issue, secrets.keys));
  return { ...input, secrets, issues, warnings };
}
