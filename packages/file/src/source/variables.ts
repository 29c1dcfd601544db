import { type Annotated, annotate, type FieldInfo, type FlatSource, foldKey, type TreeSource } from '@cfgstack/core';
import { advisoryOf, annotationOf } from '../advice.js';
import type { ParsedFile, Reading } from '../text/parse.js';
import { childOf, isContainer, isMap, unwrapped } from '../tree.js';
import type { ParsedTree } from '../types.js';
import { treeSource } from './tree-source.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Under `flat: true`: a tree's top level, or its `section`, as variables. `undefined` when it lacks that section. */
export function variableSource(file: ParsedFile, reading: Reading): FlatSource | undefined {
  const { context } = reading;
  const source = treeSource(file, { ...reading, context: { ...context, fields: fieldsByVariable(file, reading) } });
  if (!source) return undefined;
  const values = new Map(entriesIn(source.tree));
  warnOfNestedKeys(values, source, reading);
  return {
    file: source.file,
    secret: source.secret,
    dedicated: true,
    keys: () => values.keys(),
    get: (name) => (values.has(name) ? asVariable(values.get(name), () => context.fieldOf?.(name)) : undefined),
    locate: (name) => ({ line: source.locate?.([name])?.line }),
  };
}

/** What `expand` does with a value depends on its field, which it finds by the key. */
function fieldsByVariable({ parsed }: ParsedFile, { options, context }: Reading): FieldInfo[] {
  const steps = options.section ? options.section.split('.') : [];
  const top = steps.reduce((outer, key) => childOf(unwrapped(outer), key), (parsed as ParsedTree).tree);
  return entriesIn(top).flatMap(([name]) => {
    const field = context.fieldOf?.(name);
    return field ? [{ ...field, keys: [name] }] : [];
  });
}

/** Core cannot tell these from the variables of other programs, which it passes over. */
function warnOfNestedKeys(values: ReadonlyMap<string, unknown>, source: TreeSource, reading: Reading): void {
  const { context, options } = reading;
  if (options.nesting) return;
  for (const [key, value] of values) {
    if (key === key.toUpperCase() || !isMap(unwrapped(value))) continue;
    const group = context.fields.find(({ fields, keys }) => fields && foldKey(keys.at(-1) ?? '') === foldKey(key));
    if (!group) continue;
    const message = 'has nested keys, which are not read under flat: true; write variable names, or remove that option';
    context.warn({ code: 'unknown', path: group.path, message, file: source.file, ...source.locate?.([key]) });
  }
}

/** A single value is its text as written, and a list or map is JSON. A `null` stays, to mean what it does in a tree. */
function asVariable(found: unknown, fieldOf: () => FieldInfo | undefined): Annotated {
  const value = unwrapped(found);
  const annotation = annotationOf(found);
  if (value === null || value === undefined || typeof value === 'string') return annotate(value, annotation);
  if (!isContainer(value)) return annotate(holdsData(fieldOf()) ? jsonOf(found, true) : textOf(found), annotation);

  const inside = partsOf(found).map(annotationOf);
  return annotate(jsonOf(found, holdsData(fieldOf())), {
    used: annotation.used,
    secret: inside.some(({ secret }) => secret),
    problem: inside.find(({ problem }) => problem)?.problem,
    advisory: (field) => inside.map((each) => advisoryOf(each, field.item ?? field)).find(Boolean),
  });
}

/** `field.json` takes a file's `0x1F` as 31, where other fields parse the text themselves. */
function holdsData(field: FieldInfo | undefined): boolean {
  return field?.item ? holdsData(field.item) : field?.type === 'json';
}

function textOf(found: unknown): string {
  const value = unwrapped(found);
  return annotationOf(found).text ?? (value instanceof Date ? value.toJSON() : `${value}`);
}

function partsOf(found: unknown): unknown[] {
  return [found, ...entriesIn(found).flatMap(([, child]) => partsOf(child))];
}

function jsonOf(found: unknown, isData: boolean): string {
  const value = unwrapped(found) ?? null;
  if (Array.isArray(value)) return `[${value.map((item) => jsonOf(item, isData)).join()}]`;
  if (isContainer(value)) {
    const members = entriesIn(value).map(([key, member]) => `${JSON.stringify(key)}:${jsonOf(member, isData)}`);
    return `{${members.join()}}`;
  }
  if (value === null || typeof value === 'string') return JSON.stringify(value);
  const text = isData && !(value instanceof Date) ? `${value}` : textOf(found);
  return JSON_NUMBER.test(text) || text === 'true' || text === 'false' ? text : JSON.stringify(text);
}

/** The children of a map or list, and none for any other value. */
export function entriesIn(found: unknown): [string, unknown][] {
  const value = unwrapped(found);
  if (!isContainer(value)) return [];
  return value instanceof Map ? [...value] : Object.entries(value);
}
