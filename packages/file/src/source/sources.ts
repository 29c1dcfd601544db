import { type ReadContext, type Source, suggestFlat } from '@cfgstack/core';
import type { Wanted } from '../choose/wanted.js';
import { findFiles } from '../disk/find.js';
import { readBytes } from '../disk/read.js';
import { Fault } from '../fault.js';
import { type Input, type ParsedFile, parseInput, type Reading } from '../text/parse.js';
import type { AnyFileOptions, AnyFormat } from '../types.js';
import { flatSources, isFlat } from './flat-source.js';
import { checkOverrides } from './overrides.js';
import { treeSource } from './tree-source.js';
import { entriesIn, variableSource } from './variables.js';

export interface Formats {
  readonly all: readonly AnyFormat[];
  /** The format in which a file is read. */
  choose(file: string | undefined): AnyFormat;
}

/** `undefined` for a file whose fault has been reported. */
type Outcome = ParsedFile | undefined;

/** Reads what is wanted, and gives its sources, highest priority first. */
export function readSources(
  wanted: readonly Wanted[],
  formats: Formats,
  reading: Reading,
): Source[] | Promise<Source[]> {
  const outcomes = wanted.flatMap((one) => parseWanted(one, formats, reading));
  return outcomes.some((outcome) => outcome instanceof Promise)
    ? Promise.all(outcomes).then((all) => sourcesOf(all, formats, reading))
    : sourcesOf(outcomes as Outcome[], formats, reading);
}

/** Whether a format's keys are variable names. One may have a `flat` option of its own, which is not the kit's. */
export function takesVariables(format: AnyFormat, options: AnyFileOptions): boolean {
  return Boolean(format.flat || (options.flat && !hasOwnFlat(format)));
}

const hasOwnFlat = (format: AnyFormat): boolean => format.options?.includes('flat') === true;

function parseWanted(wanted: Wanted, formats: Formats, reading: Reading): (Outcome | Promise<Outcome>)[] {
  const { context, options, access } = reading;

  function parse(
    file: string | undefined,
    isOnDisk: boolean,
    read: () => Input['content'],
  ): Outcome | Promise<Outcome> {
    const outcome = attempt(context, file, () => {
      const format = formats.choose(file);
      return parseInput({ file, isOnDisk, content: read() }, format, reading);
    });
    return outcome instanceof Promise ? outcome.catch((error) => report(context, file, error)) : outcome;
  }

  const { given, optional, namedBy } = wanted;
  if (given) return [parse(given.file, false, () => given.text)];

  const found = attempt(context, undefined, () => findFiles(wanted, formats.all, access));
  if (!found && optional && namedBy) {
    const [file] = wanted.paths;
    context.warn({ code: 'ambiguous', message: `${file} does not exist, so it is skipped; correct ${namedBy}`, file });
  }
  return (found ?? []).map(({ file, readAt }) => parse(file, true, () => readBytes(readAt, options.maxBytes)));
}

function sourcesOf(outcomes: readonly Outcome[], formats: Formats, reading: Reading): Source[] {
  const { context, options } = reading;
  const files = outcomes.filter((outcome) => outcome !== undefined);
  const flat = flatSources(files.filter(isFlat), reading);
  checkOverrides(flat, context);
  const withoutSection: ParsedFile[] = [];
  const sources = files.flatMap(
    (file): Source | [] =>
      flat.get(file) ??
      attempt(
        context,
        file.file,
        () => sourceOfTree(file, formats.choose(file.file), reading) ?? void withoutSection.push(file),
      ) ??
      [],
  );

  // An override need not repeat the section, but one that no file has is most likely misspelt.
  if (withoutSection[0] && withoutSection.length === files.length && !options.optional) {
    report(context, withoutSection[0].file, new Fault(`has no section ${options.section}; add it or correct the name`));
  }
  return sources.reverse();
}

function sourceOfTree(file: ParsedFile, format: AnyFormat, reading: Reading): Source | undefined {
  if (hasOwnFlat(format)) return treeSource(file, reading);
  if (reading.options.flat) return variableSource(file, reading);
  const source = treeSource(file, reading);
  const keys = (): string[] => entriesIn(source?.tree).map(([key]) => key);
  return source && { ...source, adviseOnUnknown: (path) => suggestFlat(reading.context, path, keys()) };
}

/** Turns a fault into an issue, so that the other files are still read. */
function attempt<T>(context: ReadContext, path: string | undefined, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    return report(context, path, error);
  }
}

function report(context: ReadContext, path: string | undefined, error: unknown): undefined {
  if (!(error instanceof Fault)) throw error;
  const file = error.file ?? path;
  context.fail({ code: 'source', message: `${file ?? 'the text'} ${error.message}`, file, line: error.line });
}
