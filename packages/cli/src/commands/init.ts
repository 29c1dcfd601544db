import { EXIT, UsageError } from '../exit.js';
import { draftModule } from '../init/draft.js';
import { formatOf, type InputFormat } from '../init/read.js';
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
  const { module, issues, warnings } = draftModule(file, options.format ?? formatOf(file), !output.endsWith('js'));
  reportIssues({ issues, warnings });
  if (issues.length > 0) return EXIT.invalid;
  if (!module) throw new UsageError(`${file} sets nothing; name a file that has settings`);

  const { code, packages } = module;
  if (output === '-') {
    stdout.write(code);
  } else {
    createFile(output, code);
    stdout.write(`Wrote ${printable(output)}. Its types and secrets are guesses: read it before you commit it.\n`);
    stdout.write(`It needs ${packages.join(', ')}.\n`);
  }
  return EXIT.ok;
}
