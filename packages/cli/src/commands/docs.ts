import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { envDist } from '@cfgstack/env-dist';
import { EXIT, UsageError } from '../exit.js';
import { refuseFilledIn } from '../filled-in.js';
import { type GeneratorOptions, generatorFor } from '../generator.js';
import { loadProject, type ModuleOptions } from '../project/module.js';
import { requireFile } from '../read-source.js';
import { diff } from '../terminal/diff.js';
import { printable, printableLines } from '../terminal/printable.js';
import { stderr, stdout } from '../terminal/streams.js';
import { replaceFile } from '../write-file.js';

interface DocsOptions extends ModuleOptions, GeneratorOptions {
  readonly check?: boolean;
}

/** Git may check a file out with either line end. */
const withLineFeeds = (content: string): string => content.replaceAll('\r\n', '\n');

function compare(file: string, generated: string): number {
  const stored = existsSync(file) ? withLineFeeds(readFileSync(file, 'utf8')) : undefined;
  if (stored === generated) {
    stdout.write(`${printable(file)} is up to date.\n`);
    return EXIT.ok;
  }
  if (stored !== undefined) stdout.write(diff(file, stored, generated));
  const state = stored === undefined ? 'does not exist' : 'is stale';
  stderr.write(`${printable(file)} ${state}; run this command without --check to write it\n`);
  return EXIT.invalid;
}

/** `cfgstack docs`. */
export async function docs(options: DocsOptions): Promise<number> {
  const { output, check } = options;
  if (output === '') throw new UsageError('--output is empty; name a file');
  const target = output === '-' ? undefined : output;
  if (check && !target) throw new UsageError('--check needs a file to compare with; add --output FILE');
  const { file, schema, manager } = await loadProject(options);
  if (target && existsSync(target)) {
    requireFile(target);
    const modules = [file, options.generator ?? file].filter((name) => existsSync(name));
    const same = modules.find((name) => realpathSync(name) === realpathSync(target));
    if (same) throw new UsageError(`--output names the module itself, ${same}; name another file`);
    if (!check) refuseFilledIn(target, () => manager.generateDocumentation(schema, envDist()));
  }

  const generated = manager.generateDocumentation(schema, await generatorFor(options));
  if (!target) stdout.write(process.stdout.isTTY ? printableLines(generated) : generated);
  else if (check) return compare(target, withLineFeeds(generated));
  else replaceFile(target, generated);
  return EXIT.ok;
}
