import type { ExplainedField, FieldInfo, Trace } from '@cfgstack/core';
import { overlaps, pathsTo } from '../paths.js';

/** A field, group or item that has a value, with what a source must give for it to have that value again. */
export interface Setting {
  readonly field: FieldInfo;
  /** As `explain` shows it, with `*` for a key that is part of a secret. */
  readonly path: string;
  /** Its key in a file, or its index. */
  readonly key: string;
  /** What a single value was read from: text, a file's data, or a default as the schema has it. */
  readonly raw?: unknown;
  /** The value before `transform`. */
  readonly input: unknown;
  /** Where it comes from. A group has no row. */
  readonly row?: ExplainedField;
  /** It is secret, holds a password, or has a key that was cut from a secret. */
  readonly isHidden: boolean;
  /** A list keeps the place of an item that has no value. */
  readonly parts?: readonly (Setting | undefined)[];
}

type Position = Pick<Setting, 'path' | 'key' | 'isHidden'>;

/** The settings of a load, from its trace and its explanation. */
export function settingsOf(root: Trace | undefined, rows: readonly ExplainedField[]): Setting | undefined {
  const shownPaths = new Set(rows.flatMap(({ path }) => pathsTo(path)));
  const rowAt = new Map(rows.map((row) => [row.path, row]));

  function settingOf(trace: Trace, position: Position): Setting {
    const { field, input, row } = trace;
    const isRedacted = !trace.parts && row?.value?.includes('[redacted]') === true;
    const own = { ...position, isHidden: position.isHidden || field.secret === true || isRedacted };
    const parts = trace.parts && [...trace.parts].map(([name, part]) => partOf(trace, own, name, part));
    return { ...own, field, raw: rawOf(trace), input, row, parts };
  }

  function partOf(outer: Trace, around: Position, name: string, part: Trace | undefined): Setting | undefined {
    const field = part?.field ?? outer.field.item ?? memberOf(outer, name);
    if (!field) return undefined;
    const isItem = outer.field.item !== undefined;
    const isMasked = isItem && outer.field.type !== 'list' && !shownPaths.has(below(around.path, name));
    const position = {
      path: below(around.path, isMasked ? '*' : name),
      key: isItem ? name : keyOf(field),
      isHidden: around.isHidden || isMasked,
    };
    return part ? settingOf(part, position) : switchedOff(field, position, rowAt);
  }

  return root && settingOf(root, { path: '', key: '', isHidden: false });
}

/** Keeps the fields at or around these paths, or all if there are none. A list, record or map stays whole. */
export function narrowed(setting: Setting | undefined, paths: readonly string[] = ['']): Setting | undefined {
  if (!setting || !paths.some((path) => overlaps(setting.path, path))) return undefined;
  return setting.field.item ? setting : { ...setting, parts: setting.parts?.map((part) => narrowed(part, paths)) };
}

/** Where a setting and its parts come from. */
export function rowsOf(setting: Setting | undefined): ExplainedField[] {
  const own = setting?.row?.provider === undefined ? [] : [setting.row];
  return [...own, ...(setting?.parts ?? []).flatMap(rowsOf)];
}

/** A typed default may be the value of a word, or one whose text a custom type knows. */
function rawOf({ field, raw }: Trace): unknown {
  const isTyped = raw !== undefined && raw !== null && typeof raw !== 'string';
  if (!isTyped) return raw;
  const { words = {}, format } = field.options;
  return Object.keys(words).find((word) => words[word] === raw) ?? format?.(raw) ?? raw;
}

/** A group that is off has no value, but its switch must stay `false`, or a default would turn it on again. */
function switchedOff(
  group: FieldInfo,
  position: Position,
  rowAt: ReadonlyMap<string, ExplainedField>,
): Setting | undefined {
  const name = group.options.enabledBy ?? '';
  const field = group.fields?.find(({ path }) => path === below(group.path, name));
  if (field?.type !== 'boolean') return undefined;
  const isHidden = position.isHidden || field.secret === true;
  const path = below(position.path, name);
  const off = { field, path, key: keyOf(field), raw: false, input: false, row: rowAt.get(path), isHidden };
  return { ...position, field: group, input: undefined, parts: [off] };
}

/** The cases of a variant may declare one name differently. */
function memberOf({ field, parts }: Trace, name: string): FieldInfo | undefined {
  const chosen = field.tag === undefined ? undefined : field.cases?.[`${parts?.get(field.tag)?.input}`];
  return (chosen ?? field.fields)?.find(({ path }) => path === below(field.path, name));
}

const keyOf = (field: FieldInfo): string => field.keys.at(-1) ?? '';

const below = (path: string, name: string): string => (path ? `${path}.${name}` : name);
