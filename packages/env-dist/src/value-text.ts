import { type DocField, declarationsOf, looksLikeJson } from '@cfgstack/core';

/** The case that a value has chosen for each variant around it, by the path of the tag. */
type Tags = Readonly<Record<string, unknown>>;

/** Text with no space at either end, and no line end. */
const TRIMMED_LINE = /^\S(.*\S)?$/;

/** The text that a variable needs in order to give the field this default or example. */
export function valueText(field: DocField, value: unknown): string {
  const written = asWritten(field, value, {});
  if (typeof written === 'string') return written;
  const hasWords = field.item && field.item.type !== 'json' && field.item.type !== 'schema';
  return (hasWords && written ? separated(written, field) : undefined) ?? JSON.stringify(written);
}

/** A typed value as a file would hold it: durations with their unit, and a group's members under their keys. */
function asWritten(field: DocField | undefined, value: unknown, outer: Tags): unknown {
  if (field?.type === 'duration' && typeof value === 'number') return `${value}ms`;
  if (typeof value !== 'object' || value === null || !(field?.item || field?.fields)) return value;
  if (Array.isArray(value)) return value.map((each) => asWritten(field.item, each, outer));

  const { path, tag, fields = [] } = field;
  const tags = tag ? { ...outer, [`${path}.${tag}`]: (value as Tags)[tag] ?? fields[0]?.default } : outer;
  const members = fields.flatMap(declarationsOf).filter((member) => applies(member, tags));
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => {
      const member = members.find((one) => one.path === `${path}.${name}`);
      return [member?.keys.at(-1) ?? name, asWritten(member ?? field.item, each, tags)];
    }),
  );
}

function applies({ when = [] }: DocField, tags: Tags): boolean {
  return when.every(({ path, values }) => !values || !Object.hasOwn(tags, path) || values.includes(`${tags[path]}`));
}

/** A list as `a,b` or a record as `a:1,b:2`, if it would be split into the same parts again. */
function separated(collection: object, { separator = ',' }: DocField): string | undefined {
  function isWord(part: unknown): boolean {
    const text = `${part}`;
    // A later part may close the bracket that this one opens.
    const startsJson = looksLikeJson(`${text}]`);
    return typeof part !== 'object' && TRIMMED_LINE.test(text) && !startsJson && !text.includes(separator);
  }

  const entries = Object.entries(collection);
  if (entries.length === 0 || !entries.every(([, item]) => isWord(item))) return undefined;
  if (Array.isArray(collection)) return collection.join(separator);
  const hasPlainKeys = entries.every(([key]) => isWord(key) && !/[:=]/.test(key));
  return hasPlainKeys ? entries.map(([key, item]) => `${key}:${item}`).join(separator) : undefined;
}
