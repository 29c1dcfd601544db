import { type Doc, type DocField, type DocGroup, declarationsOf } from '@cfgstack/core';
import { type ConditionWriter, conditionWriter } from './conditions.js';
import { type Fact, factsOf, typeText, valueText } from './facts.js';
import { dotted, type Phrase } from './phrase.js';

/** One setting, in the words that every generator for people uses. */
export interface Entry {
  /** Its keys in a file, dotted. The cases of a variant may each have an entry for the same key. */
  readonly key: string;
  readonly variables: readonly string[];
  readonly flag?: string;
  readonly type: string;
  readonly default?: string;
  /** What stands in place of a default, or for `computed` before it. */
  readonly status?: 'required' | 'optional' | 'computed' | 'default hidden';
  readonly secret: boolean;
  /** When it applies. Empty if it always does. */
  readonly condition: Phrase;
  readonly description?: string;
  readonly facts: readonly Fact[];
}

export interface Section {
  /** Empty for the top level. */
  readonly heading: string;
  /** The level of its heading, where the document's title is 1. */
  readonly level: number;
  readonly paragraphs: readonly string[];
  readonly entries: readonly Entry[];
}

const OPTIONAL_GROUP = 'This group is optional. Its required settings are needed only once any of its settings is set.';

export function outline(doc: Doc): Section[] {
  const conditionOf = conditionWriter(doc);
  return doc.groups.map((group) => ({
    heading: group.title?.trim() || dotted(group.keys),
    level: Math.min(Math.max(group.keys.length, 1) + 1, 6),
    paragraphs: paragraphsOf(group),
    entries: group.fields.flatMap((field) => entriesOf(field, conditionOf)),
  }));
}

function paragraphsOf(group: DocGroup): string[] {
  const all = [
    group.description?.trim(),
    switchNote(group),
    group.optional && OPTIONAL_GROUP,
    nullNote(group),
    openNote(group),
  ];
  return all.filter((paragraph): paragraph is string => Boolean(paragraph));
}

function switchNote({ enabledBy, fields, path }: DocGroup): string | undefined {
  const member = enabledBy && fields.find((field) => field.path === (path ? `${path}.${enabledBy}` : enabledBy));
  return member && `This group is off unless ${dotted(member.keys)} is ${member.type === 'boolean' ? 'true' : 'set'}.`;
}

function nullNote({ nullable, env = [], flag, path }: DocGroup): string | undefined {
  if (!nullable) return undefined;
  const ways = [...env, ...(flag && path ? [flag] : [])].map((name) => `${name}=null`);
  return `This group may be null${ways.length > 0 ? ` (${ways.join(', ')})` : ''}, and then needs none of its settings.`;
}

function openNote({ open, env = [], path }: DocGroup): string | undefined {
  if (!open) return undefined;
  const note = `${path ? 'This group' : 'The top level'} also takes keys that are not listed here.`;
  return env[0] ? `${note} ${env[0]} can set them, as a JSON object.` : note;
}

function entriesOf(field: DocField, conditionOf: ConditionWriter): Entry[] {
  return declarationsOf(field).flatMap((declared) => {
    const within = membersWithin(declared).flatMap((member) => entriesOf(member, conditionOf));
    // A group among items has no section, so it needs an entry to say that it is open or may be null.
    const hasEntry = !declared.fields || declared.nullable || declared.open;
    return hasEntry ? [entryOf(declared, conditionOf), ...within] : within;
  });
}

/** The members of the groups among a field's items. An item that is a single value is told of with its field. */
function membersWithin({ fields, item }: DocField): readonly DocField[] {
  return fields ?? (item ? membersWithin(item) : []);
}

function entryOf(field: DocField, conditionOf: ConditionWriter): Entry {
  return {
    key: dotted(field.keys),
    variables: field.env,
    flag: field.flag,
    type: typeText(field),
    default: field.default === undefined ? undefined : valueText(field, field.default),
    status: statusOf(field),
    secret: isSecret(field),
    condition: conditionOf(field),
    description: (field.description ?? field.item?.description)?.trim(),
    facts: factsOf(field),
  };
}

function statusOf({ required, optional, computed, fields, keysFrom, default: fallback }: DocField): Entry['status'] {
  if (computed) return 'computed';
  if (fallback !== undefined || fields || keysFrom) return undefined;
  if (required) return 'required';
  return optional ? 'optional' : 'default hidden';
}

function isSecret({ secret, item }: DocField): boolean {
  return Boolean(secret) || (item !== undefined && isSecret(item));
}

/** A field's own default counts only where a computed one gives no value. */
export function defaultLabel({ status }: Entry): string {
  return status === 'computed' ? 'Fallback' : 'Default';
}
