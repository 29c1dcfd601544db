import { readTextFile } from '@cfgstack/file';
import { EXIT, UsageError } from '../exit.js';
import { commentsOf } from '../init/comments.js';
import { moduleCode } from '../init/module.js';
import { formatOf, type InputFormat, readSamples } from '../init/read.js';
import { schemaCode } from '../init/schema.js';
import { findSecrets } from '../init/secrets.js';
import { requireFile } from '../read-source.js';
import { reportIssues } from '../terminal/issues.js';
import { printable } from '../terminal/printable.js';
import { stdout } from '../terminal/streams.js';
import { createFile } from '../write-file.js';

interface InitOptions {
  readonly output: string;
  readonly format?: InputFormat;
}

/** `cfgstack init`. */
export function init(file: string, { output, ...options }: InitOptions): number {
  if (!/^-$|\.m?[jt]s$/.test(output)) {
    throw new UsageError(`init writes an ES module; give --output a name that ends in .ts, .mts, .js or .mjs`);
  }
  requireFile(file);
  const format = options.format ?? formatOf(file);
  const { samples, issues, warnings } = readSamples(file, format);
  reportIssues({ issues, warnings });
  if (issues[0]) return EXIT.invalid;
  if (samples.size === 0) throw new UsageError(`${file} sets nothing; name a file that has settings`);

  const secrets = findSecrets(samples);
  if ([...samples.keys()].some(secrets.isKey)) {
    throw new UsageError(`a top-level key of ${file} looks like a secret, and would be copied; remove it first`);
  }
  const schema = schemaCode(samples, secrets, format === 'env' ? commentsOf(readTextFile(file)) : undefined);
  const code = moduleCode(schema, file, format, !output.endsWith('js'));
  if (output === '-') stdout.write(code);
  else {
    createFile(output, code);
    stdout.write(`Wrote ${printable(output)}. Its types and secrets are guesses: read it before you commit it.\n`);
  }
  return EXIT.ok;
}
