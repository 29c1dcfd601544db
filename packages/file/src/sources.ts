import type { Annotated, FlatSource, ReadContext, Source } from '@cfgstack/core';
import { expandValue, type Lookup } from './expand.js';
import { Fault } from './fault.js';
import { findFiles, formatOf, type Wanted } from './find.js';
import { type ParsedFile, parseFile, type Reading } from './parse.js';
import { referencesAmong } from './references.js';
import { ownValue, secretVariables } from './surroundings.js';
import { treeSource } from './tree-source.js';
import type { AnyFileOptions, AnyFormat, ParsedFlat } from './types.js';

/** Turns a fault into an issue, so that the other files are still read. */
function attempt<T>(context: ReadContext, path: string | undefined, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const file = error.file ?? path;
    context.fail({ code: 'source', message: `${file ?? 'the text'} ${error.message}`, file, line: error.line });
    return undefined;
  }
}

function chooseFormat(file: string | undefined, formats: readonly AnyFormat[], byExtension: boolean): AnyFormat {
  const format = byExtension ? formatOf(file ?? '', formats) : formats[0];
  if (format) return format;
  const extensions = formats.flatMap((each) => each.extensions).join(', ');
  throw new Fault(`has no extension that tells its format; use a file that ends in one of ${extensions}`);
}

const isFlat = (file: ParsedFile): file is ParsedFile & { parsed: ParsedFlat } => 'values' in file.parsed;

function flatSource(
  { file, parsed, lineOf }: ParsedFile & { parsed: ParsedFlat },
  lookupFor?: (name: string) => Lookup,
): FlatSource {
  const { values } = parsed;
  return {
    file,
    get: (name) => (lookupFor ? (expandValue(values.get(name), lookupFor(name)) as Annotated) : values.get(name)),
    keys: () => values.keys(),
    locate: (name) => ({ line: lineOf([name]) }),
  };
}

export interface Plan {
  readonly formats: readonly AnyFormat[];
  /** The extension picks the format. Otherwise there is one format, and a file may have any name. */
  readonly byExtension: boolean;
  readonly options: AnyFileOptions;
  follow(path: string): void;
}

function parseWanted(wanted: Wanted, { formats, byExtension, follow }: Plan, reading: Reading): ParsedFile[] {
  const { context } = reading;
  const parse = (file?: string): ParsedFile | [] =>
    attempt(context, file, () => parseFile(reading, chooseFormat(file, formats, byExtension), file, wanted.text)) ?? [];
  if (wanted.text !== undefined) return [undefined].flatMap(parse);

  for (const path of wanted.paths) follow(path);
  const files = attempt(context, undefined, () => findFiles(wanted, formats));
  if (!files && wanted.optional && wanted.namedBy) {
    const [file] = wanted.paths;
    context.warn({
      code: 'ambiguous',
      message: `${file} does not exist, so it is skipped; correct ${wanted.namedBy}`,
      file,
    });
  }
  return (files ?? []).flatMap((file) => {
    follow(file);
    return parse(file);
  });
}

/** Reads what is wanted, and gives its sources, highest priority first. */
export function readSources(wanted: readonly Wanted[], plan: Plan, context: ReadContext): Source[] {
  const { options, follow } = plan;
  const { expand, section } = options;
  const isSecret = secretVariables(context);
  const variable: Reading['variable'] = (name) => {
    context.claim(name);
    return { value: ownValue(typeof expand === 'object' ? expand.values : process.env, name), secret: isSecret(name) };
  };
  const environment: Lookup = (name) => {
    const { value, secret } = variable(name);
    return value === undefined ? undefined : { text: value, secret };
  };

  const files = wanted.flatMap((one) => parseWanted(one, plan, { options, context, follow, variable }));
  const flat = files.filter(isFlat);
  const lookupIn =
    expand &&
    referencesAmong(
      flat.map((file) => file.parsed.values),
      environment,
      isSecret,
    );
  const withoutSection: ParsedFile[] = [];
  const sources = files.flatMap((file): Source | [] => {
    if (isFlat(file)) return flatSource(file, lookupIn ? (name) => lookupIn(name, flat.indexOf(file)) : undefined);
    const source = attempt(
      context,
      file.file,
      () => treeSource(file, section, expand ? environment : undefined) ?? void withoutSection.push(file),
    );
    return source ?? [];
  });

  // An override need not repeat the section, but one that no file has is most likely misspelt.
  if (withoutSection[0] && withoutSection.length === files.length && !options.optional) {
    const { file } = withoutSection[0];
    context.fail({
      code: 'source',
      message: `${file ?? 'the text'} has no section ${section}; add it or correct the name`,
      file,
    });
  }
  return sources.reverse();
}
