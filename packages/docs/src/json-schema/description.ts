import type { DocField } from '@cfgstack/core';
import type { ConditionWriter } from '../conditions.js';
import { valueText } from '../facts.js';
import { phraseText } from '../phrase.js';

/** What an editor shows when the pointer is on a key. It shows no `default` keyword, so that is said here too. */
export function descriptionOf(field: DocField, conditionOf: ConditionWriter): string | undefined {
  const condition = phraseText(conditionOf(field));
  const notes = [
    condition && `${condition}.`,
    field.computed && 'Its default is worked out from other settings.',
    field.unit && `A bare number is in ${field.unit}.`,
    field.month && `A month is ${field.month}.`,
    field.year && `A year is ${field.year}.`,
    field.words && `It also takes ${field.words.join(', ')}.`,
    field.keysFrom && `Its keys are the items of ${field.keysFrom}.`,
    field.open && 'It also keeps keys that are not listed.',
    field.nullable && 'It may be null.',
    field.public && 'It is public, so browsers may see it.',
  ];
  const paragraphs = [
    field.description,
    notes.filter(Boolean).join(' '),
    field.default !== undefined && !field.computed && `Default: ${valueText(field, field.default)}`,
    // An editor would take the `<N>` in the name of an item's variable for a tag, and hide it.
    field.env[0] && `Variable: ${field.env[0].replace(/<(N|KEY)>/g, '{$1}')}`,
  ];
  return paragraphs.filter(Boolean).join('\n\n') || undefined;
}
