import type { Doc, DocField } from '@cfgstack/core';
import { type Fact, factsOf, typeText, valueText } from './facts.js';

/** One setting, in the words that every generator for people uses. */
export interface Entry {
  /** Its keys in a file, dotted. */
  readonly key: string;
  readonly variables: readonly string[];
  readonly flag?: string;
  readonly type: string;
  readonly default?: string;
  /** What stands in place of a default. */
  readonly status?: 'required' | 'optional' | 'default hidden';
  readonly secret: boolean;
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

/** A dot inside a key is literal, so such a key is quoted. */
const dotted = (keys: readonly string[]): string =>
  keys.map((key) => (/^[^\s."]+$/.test(key) ? key : JSON.stringify(key))).join('.');

function statusOf({ required, optional, default: fallback }: DocField): Entry['status'] {
  if (fallback !== undefined) return undefined;
  return required ? 'required' : optional ? 'optional' : 'default hidden';
}

const isSecret = ({ secret, item }: DocField): boolean => !!secret || (!!item && isSecret(item));

/** The members of the groups among a field's items. An item that is a single value is told of with its field. */
const entriesWithin = ({ fields, item }: DocField): Entry[] =>
  fields?.flatMap(entriesOf) ?? (item ? entriesWithin(item) : []);

function entriesOf(field: DocField): Entry[] {
  if (field.fields) return entriesWithin(field);
  const entry: Entry = {
    key: dotted(field.keys),
    variables: field.env,
    flag: field.flag,
    type: typeText(field),
    default: field.default === undefined ? undefined : valueText(field, field.default),
    status: statusOf(field),
    secret: isSecret(field),
    description: (field.description ?? field.item?.description)?.trim(),
    facts: factsOf(field),
  };
  return [entry, ...entriesWithin(field)];
}

export const outline = ({ groups }: Doc): Section[] =>
  groups.map(({ title, keys, description, optional, fields }) => ({
    heading: title?.trim() || dotted(keys),
    level: Math.min(Math.max(keys.length, 1) + 1, 6),
    paragraphs: [description?.trim() || [], optional ? OPTIONAL_GROUP : []].flat(),
    entries: fields.flatMap(entriesOf),
  }));
