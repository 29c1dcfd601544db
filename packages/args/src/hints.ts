import { nearestName } from '@cfgstack/core';
import { flagsOf } from './flags.js';
import type { Target } from './table.js';
import type { Vocabulary } from './vocabulary.js';

/** How to mend an unknown flag. */
export function fixFor(flag: string, vocabulary: Vocabulary): string {
  const certain = asGroup(flag, vocabulary) ?? asNegation(flag, vocabulary);
  if (certain) return certain;
  const near = flag.length > 2 ? nearestName(flag, vocabulary.names()) : undefined;
  const dotted = asDotted(flag, vocabulary);
  if (near) return `did you mean ${near}?${dotted ? ` If not, ${dotted}` : ''}`;
  return dotted ?? 'see --help';
}

/** `--store s3`, where `store` is a group. */
function asGroup(flag: string, { table }: Vocabulary): string | undefined {
  const group = table.groups.get(flag)?.[0]?.field;
  if (!group) return undefined;
  const member = group.fields?.find(({ fields }) => !fields);
  return `it names a group, so give it a JSON object${member ? `, or use a flag such as ${flagsOf(member)[0]}` : ''}`;
}

/** `--no-proxy`, where `--proxy` is no switch. */
function asNegation(flag: string, { arity }: Vocabulary): string | undefined {
  const positive = flag.replace(/^--no-/, '--');
  return positive !== flag && arity(positive) === 'value'
    ? `${positive} takes a value, so write ${positive}=VALUE`
    : undefined;
}

/** `--mail-port` for `--mail.port`: a dash where only a dot leads into an open group, a record or a list. */
function asDotted(flag: string, { table }: Vocabulary): string | undefined {
  const forms = [...table.groups, ...table.fields].flatMap(([head, targets]) => {
    const hole = flag.startsWith(`${head}-`) && holeIn(targets, flag.slice(head.length + 1));
    return hole ? [`${head}.${hole}`] : [];
  });
  const [longest] = forms.sort((one, other) => other.length - one.length);
  return longest && `write it with dots, as in ${longest}`;
}

function holeIn(targets: readonly Target[], rest: string): string | undefined {
  if (targets.some(({ field }) => field.type === 'list')) return /^\d/.test(rest) ? '<n>' : undefined;
  return targets.some(({ field }) => field.item ?? field.options.open) ? '<key>' : undefined;
}
