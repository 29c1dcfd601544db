import { isAnnotated, type Source, type ValueProvider } from '@cfgstack/core';
import { defineFormat, type FileOptions, type Format, secretFormat } from '@cfgstack/file';
import { labelOf } from './label.js';
import { type Argv, OPTION_NAMES, type RunOptions } from './options.js';
import { programProvider } from './program.js';

/** The provider for a program that prints a file. */
export function asFile(argv: Argv, format: Format<FileOptions>, options: RunOptions): ValueProvider {
  const place = labelOf(argv, options);
  const file = `the output of ${place}`;
  const own = { ...secretFormat(refusingNull(format)), name: 'command' };
  const parserOf = (text: string | Uint8Array): ValueProvider =>
    defineFormat({ ...own, options: undefined })({ text, file }, options);
  // With no text to read, the kit only checks the options. A misspelt one may be why the program fails.
  const known = format.options && [...format.options, ...OPTION_NAMES, 'format'];
  const optionCheck = defineFormat({ ...own, options: known })([], options);

  const { read, watch } = programProvider(argv, options, {
    place,
    async sources(output, context) {
      if (isBlank(output)) throw new Error(`${place} printed nothing; check that it writes to stdout, not to a file`);
      const sources = [await parserOf(output).read(context)].flat() as Source[];
      // The output may come from another machine, and in a `dedicated` source `NAME_FILE` chooses a local file.
      return sources.map((source) => ({ ...source, secret: true, ...('dedicated' in source && { dedicated: false }) }));
    },
  });

  return {
    ...parserOf(''),
    watch,
    async read(context) {
      await optionCheck.read(context);
      return read(context);
    },
  };
}

const isBlank = (output: Uint8Array): boolean => output.every((byte) => byte === 0x0a || byte === 0x0d);

/** A file may set nothing, but `null` is what `jq` prints for a path that it did not find. */
function refusingNull(format: Format<FileOptions>): Format<FileOptions> {
  return {
    ...format,
    parse(text, context) {
      const parsed = format.parse(text, context);
      if (!('tree' in parsed)) return parsed;
      const top = (isAnnotated(parsed.tree) ? parsed.tree.value : parsed.tree) ?? null;
      return top === null ? context.fail('is only null or comments; check what the program selects') : parsed;
    },
  };
}
