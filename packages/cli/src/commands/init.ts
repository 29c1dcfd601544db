import { EXIT, UsageError } from '../exit.js';
import { type Draft, draftModule } from '../init/draft.js';
import { formatOf, type InputFormat } from '../init/read.js';
import { requireFile } from '../read-source.js';
import { reportIssues } from '../terminal/issues.js';
import { printable } from '../terminal/printable.js';
import { stderr, stdout } from '../terminal/streams.js';
import { createFile } from '../write-file.js';

interface InitOptions {
  readonly output: string;
  readonly format?: InputFormat;
  readonly requireBlanks?: boolean;
}

/** `cfgstack init`. */
export function init(file: string, { output, format, requireBlanks }: InitOptions): number {
  if (!/^-$|\.m?[jt]s$/.test(output)) {
    throw new UsageError(`init writes an ES module; give --output a name that ends in .ts, .mts, .js or .mjs`);
  }
  requireFile(file);
  const isTypeScript = !output.endsWith('js');
  const { module, issues, warnings, template } = draftModule(
    file,
    format ?? formatOf(file),
    isTypeScript,
    requireBlanks,
  );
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
  if (template) (output === '-' ? stderr : stdout).write(notesOn(file, template));
  return EXIT.ok;
}

function notesOn(file: string, { realFile, optionalBlanks }: NonNullable<Draft['template']>): string {
  const notes = [`${file} is a template, so the module reads ${realFile}, if that file exists.`];
  if (optionalBlanks.length > 0) {
    notes.push(
      `These blanks are optional: ${optionalBlanks.join(', ')}.`,
      'Edit those that your program needs, or make all of them required with --require-blanks.',
    );
  }
  return notes.map((note) => `${printable(note)}\n`).join('');
}
