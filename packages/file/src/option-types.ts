import { type OptionType, type ReadContext, type Source, warnOfMistypedOptions } from '@cfgstack/core';
import { isProfileChoice } from './choose/profiles.js';
import { isNamedFile } from './choose/wanted.js';
import type { AnyFileOptions, AnyFormat, OneFrom } from './types.js';

type Types = Readonly<Record<string, readonly OptionType[]>>;
type Sources = Source[] | Promise<Source[]>;
type ProviderIssue = Parameters<ReadContext['warn']>[0];

const OF_THE_KIT: Types = {
  optional: ['boolean'],
  searchPaths: ['list'],
  encoding: ['string'],
  maxBytes: ['number'],
  expand: ['boolean', 'object'],
  profile: ['string', 'list', 'object'],
  section: ['string'],
  flat: ['boolean'],
  prefix: ['string'],
  nesting: ['string'],
};

const OF_A_CHOICE: Types = { flag: ['string'], env: ['string'] };

/** An advisory for each option of the wrong type. */
export function mistypedOptions(
  from: readonly OneFrom[] | undefined,
  options: AnyFileOptions,
  formats: readonly AnyFormat[],
): ProviderIssue[] {
  const issues: ProviderIssue[] = [];
  const check = (given: object, types: Types): void =>
    warnOfMistypedOptions({ warn: (issue) => issues.push(issue) }, given, types);

  const own = formats.flatMap((format) => format.options ?? []);
  const ofTheKit = Object.fromEntries(Object.entries(OF_THE_KIT).filter(([name]) => !own.includes(name)));
  check(options, Object.assign(ofTheKit, ...formats.map(({ optionTypes }) => optionTypes)));
  const { expand, profile } = options;
  if (expand && typeof expand === 'object') check(expand, { values: ['object'], bare: ['boolean'] });
  if (isProfileChoice(profile)) check(profile, { ...OF_A_CHOICE, default: ['string', 'list'], known: ['list'] });
  for (const file of (from ?? []).filter(isNamedFile)) {
    check(file, { ...OF_A_CHOICE, default: ['string', 'object'], separator: ['string'] });
  }
  return issues;
}

/**
 * Reads in spite of the `mistakes`, which are advisories as long as that works. If it fails they are the errors,
 * in the place of what would blame the file. A fault at a line is the file's own, and stays.
 */
export function readDespite(
  mistakes: readonly ProviderIssue[],
  context: ReadContext,
  read: (context: ReadContext) => Sources,
): Sources {
  if (mistakes.length === 0) return read(context);
  let hasFailed = false;

  function fail(issue?: ProviderIssue): Source[] {
    hasFailed = true;
    if (issue?.line !== undefined) context.fail(issue);
    return [];
  }

  function report(sources: Source[]): Source[] {
    for (const { advisory, ...issue } of mistakes) {
      if (hasFailed) context.fail({ ...issue, code: 'source' });
      else context.warn({ ...issue, advisory });
    }
    return sources;
  }

  try {
    const sources = read({ ...context, fail });
    return sources instanceof Promise ? sources.catch(() => fail()).then(report) : report(sources);
  } catch {
    return report(fail());
  }
}
