import type { DocGroup, ReadContext } from '@cfgstack/core';
import { type Entry, entryWriter } from './help-entries.js';
import type { FlagTable } from './table.js';
import type { Vocabulary } from './vocabulary.js';

interface Section {
  readonly heading: string;
  readonly entries: readonly Entry[];
}

/** Flags longer than this put their text on the next line, so that one of them does not push the whole column out. */
const WIDEST = 36;

export function helpText(context: ReadContext, { table, helpFlags }: Vocabulary): string {
  const entriesOf = entryWriter(context.fields, table);
  const sections = context.doc().groups.map((group): Section => {
    const others = group.path
      ? []
      : [...providerEntries(context, table), [helpFlags.join(', '), ['Show this help']] as const];
    return { heading: headingOf(group), entries: [...entriesOf(group), ...others] };
  });
  const program = process.argv[1]?.split(/[\\/]/).pop() ?? 'program';
  return `${[`Usage: ${program} [options]`, ...layOut(sections)].join('\n\n')}\n`;
}

function headingOf({ title, path, description }: DocGroup): string {
  return `${title ?? (path || 'Options')}:${description ? ` ${description}` : ''}`;
}

/** Several providers may share a flag, with each other and with a field, as they do for a profile. */
function providerEntries({ providers }: ReadContext, table: FlagTable): Entry[] {
  return providers
    .flatMap((provider) => provider.ownFlags ?? [])
    .filter(
      ({ flag }, index, all) => !table.fields.has(flag) && all.findIndex((other) => other.flag === flag) === index,
    )
    .map(({ flag, env, description }) => [`${flag} <value>`, env ? [description, `(env: ${env})`] : [description]]);
}

function layOut(sections: readonly Section[]): string[] {
  const lengths = sections.flatMap(({ entries }) => entries.map(([flags]) => flags.length));
  const width = lengths.reduce((widest, length) => (length > WIDEST ? widest : Math.max(widest, length)), 0);
  const margin = '\n'.padEnd(width + 5);
  const textOf = ([flags, lines]: Entry): string =>
    `  ${flags.length > width ? flags + margin : flags.padEnd(width + 2)}${lines.join(margin)}`;
  return sections
    .filter(({ entries }) => entries.length > 0)
    .map(({ heading, entries }) => [heading, ...entries.map(textOf)].join('\n'));
}
