import { type Annotation, type Doubt, type FieldInfo, foldKey } from '@cfgstack/core';
import type { ParseContext } from '@cfgstack/file';
import { isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { KEY_WITHOUT_SPACE, USE_BLOCK } from './advice.js';

type Advisory = Annotation['advisory'];

/** What each doubt about a scalar needs in its text. It spares most values a closer look. */
const SUSPECT = /^-|:| - /;
/** The first line of a PEM key, where a space has taken the place of the line end. */
const FOLDED_KEY = /^-----BEGIN [A-Z\d ]+----- /;
/** In a map in braces, a line that ends in a comma and a next one that starts with a key. */
const NEXT_PAIR = /,[ \t]*\n[ \t]*[\w.-]+: /;
/** An item with no space after its dash. `-Xmx1g` and `-Dkey` are flags of a JVM. */
const GLUED_ITEM = /^-(?![-XD])/;
/** One word after `#`, on the line of its key. */
const GLUED_COMMENT = /(?<=:[ \t]*)[ \t]*#[^\s#]\S*$/my;

const NO_SPACE_AFTER_COLON = advisory(
  'has a key with no space after its colon, so it is read as text; add the space, or put text in quotes',
);
const NO_SPACE_AFTER_DASH = advisory(
  'has a dash with no space after it, which starts no item; add the space, or put text in quotes',
);
const ITEM_TOO_DEEP = advisory(
  'takes in the next item, whose dash is indented too far; align the dashes, or put text in quotes',
);
const CUT_AT_COMMA = advisory('is cut at a comma, which starts the next key inside { }; put the value in quotes');
const LATE_QUOTE = advisory(
  'opens a quote that is closed only on a later line, so it takes in the next key; close the quote on its own line',
);
const JOINED_KEY = advisory(`is a key or certificate whose lines YAML joins with spaces; ${USE_BLOCK}`);

/** Doubts the value of a map's pair that is valid YAML, but cut short or run together with its neighbours. */
export function doubtAboutValue(text: string, map: YAMLMap.Parsed, index: number): Advisory {
  const { key, value } = map.items[index] as YAMLMap.Parsed['items'][number];
  if (isMap(value)) return doubtAboutFirstKey(value);
  if (!isScalar(value)) return undefined;
  if (map.flow && isCutAtComma(text, value, map.items[index + 1])) return CUT_AT_COMMA;
  if (!SUSPECT.test(value.source)) return undefined;
  if (map.flow && value.type !== 'PLAIN' && NEXT_PAIR.test(writtenOf(text, value))) return LATE_QUOTE;
  const standsBelowKey = !map.flow && text.slice(key?.range[1], value.range[0]).includes('\n');
  return (standsBelowKey && doubtBelowKey(text, value)) || doubtAboutScalar(text, value);
}

/** As `doubtAboutValue`, for a list's item. */
export function doubtAboutItem(text: string, item: ParsedNode | null): Advisory {
  if (!isScalar(item) || !SUSPECT.test(item.source)) return undefined;
  const takesNextItem = plainLinesOf(text, item).some((line, index) => index > 0 && line.startsWith('- '));
  return takesNextItem ? ITEM_TOO_DEEP : doubtAboutScalar(text, item);
}

/** `color: #fff` and `password: &abc` are both null. */
export function warnOfLostValue(
  text: string,
  node: ParsedNode | null,
  key: string,
  offset: number,
  context: ParseContext<unknown>,
): void {
  if (!isScalar(node) || node.source !== '') return;
  GLUED_COMMENT.lastIndex = node.range[0];
  if (!node.anchor && !GLUED_COMMENT.test(text)) return;
  // A line of a secret that lost its quotes may look like a key, so only the schema's keys are printed.
  const known = hasKey(context.fields ?? [], foldKey(key)) ? key : undefined;
  const cause = node.anchor ? '& starts an anchor' : '# starts a comment';
  const message = `${known ?? 'a key'} has no value, since ${cause}; if that is the value, put it in quotes`;
  context.warn({ code: 'ambiguous', key: known, message }, offset);
}

function doubtAboutScalar(text: string, scalar: Scalar.Parsed): Advisory {
  if (FOLDED_KEY.test(scalar.source) && writtenOf(text, scalar).includes('\n')) return JOINED_KEY;
  const [first = '', ...others] = plainLinesOf(text, scalar);
  if (others.some((line) => KEY_WITHOUT_SPACE.test(line) && !line.includes(' '))) return NO_SPACE_AFTER_COLON;
  // `redis:6379` is good text, so this only explains why a group refuses it.
  return KEY_WITHOUT_SPACE.test(first) ? (field) => (field.fields ? NO_SPACE_AFTER_COLON : undefined) : undefined;
}

/** Long text may stand below its key too, so these doubts are for fields that expect a list or a map there. */
function doubtBelowKey(text: string, scalar: Scalar.Parsed): Advisory {
  const lines = plainLinesOf(text, scalar);
  const [first = ''] = lines;
  if (first.startsWith('-') && !first.startsWith('-----')) {
    const isAllItems = lines.every((line) => GLUED_ITEM.test(line)) && typeof scalar.value === 'string';
    return (field) => (field.item || (isAllItems && takesAnyData(field)) ? NO_SPACE_AFTER_DASH : undefined);
  }
  if (!KEY_WITHOUT_SPACE.test(first) || lines.length > 1) return undefined;
  const hasOneColon = first.indexOf(':') === first.lastIndexOf(':');
  return (field) => (expectsMap(field) || (hasOneColon && takesAnyData(field)) ? NO_SPACE_AFTER_COLON : undefined);
}

/** `-name: x` is a map with the key `-name`. */
function doubtAboutFirstKey({ items }: YAMLMap.Parsed): Advisory {
  const key = items[0]?.key;
  if (!isScalar(key) || key.type !== 'PLAIN' || !key.source.startsWith('-')) return undefined;
  return (field) => (field.type === 'list' ? NO_SPACE_AFTER_DASH : undefined);
}

/** In `{ hosts: a,b }` the value is `a`, and `b` is a key without one. */
function isCutAtComma(text: string, value: Scalar.Parsed, next: YAMLMap.Parsed['items'][number] | undefined): boolean {
  return value.type === 'PLAIN' && value.source !== '' && next?.value === null && text[value.range[1]] === ',';
}

function plainLinesOf(text: string, scalar: Scalar.Parsed): string[] {
  if (scalar.type !== 'PLAIN') return [];
  return writtenOf(text, scalar)
    .split('\n')
    .map((line) => line.trim());
}

function writtenOf(text: string, { range }: Scalar.Parsed): string {
  return text.slice(range[0], range[1]);
}

function expectsMap({ fields, item, type }: FieldInfo): boolean {
  return fields !== undefined || (item !== undefined && type !== 'list');
}

function takesAnyData({ type }: FieldInfo): boolean {
  return type === 'json' || type === 'schema';
}

function hasKey(fields: readonly FieldInfo[], key: string): boolean {
  return fields.some(
    ({ keys, item, fields: members }) =>
      foldKey(keys.at(-1) ?? '') === key || hasKey(item ? [item] : (members ?? []), key),
  );
}

function advisory(message: string): Doubt {
  return { code: 'ambiguous', message };
}
