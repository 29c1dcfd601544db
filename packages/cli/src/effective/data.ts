import { type FieldInfo, isPlainObject } from '@cfgstack/core';
import type { Setting } from './settings.js';

/** What a file holds. Maps keep their order, and take any key. */
export type Data = null | string | number | bigint | boolean | readonly Data[] | ReadonlyMap<string, Data>;

/** Where the settings are going. */
export interface Target {
  /** It can hold `.inf` and `.nan`. */
  readonly takesInfinity?: boolean;
  readonly takesSecrets?: boolean;
  /** Notes that a setting is not written, and why. */
  leaveOut(setting: Setting, reason: string): undefined;
}

export const UNWRITABLE = 'this format cannot hold its value';

const NUMBER_TYPES = new Set(['int', 'bigint', 'port', 'number']);

/** What a file must hold to give a setting its value again, or `undefined` for nothing. */
export function dataOf(setting: Setting, target: Target): Data | undefined {
  const { field, parts } = setting;
  const objection = objectionTo(setting, target);
  if (objection) return target.leaveOut(setting, objection);
  if (parts) return field.type === 'list' ? listOf(setting, parts, target) : mapOf(parts, target);
  if (isNull(setting)) return null;
  // No field will parse an open group's key again, so its type must be in the data.
  if (field.undeclared) return undeclaredData(setting, target);
  if (!isFreeForm(field)) return scalarOf(setting);

  const given = givenTo(setting);
  if (given === undefined) return undefined;
  // In a file, empty text leaves a field unset.
  return (given === '' ? undefined : freeForm(given, target)) ?? target.leaveOut(setting, UNWRITABLE);
}

function undeclaredData(setting: Setting, target: Target): Data | undefined {
  const data = freeForm(setting.input, target);
  return data === undefined ? target.leaveOut(setting, UNWRITABLE) : data;
}

/** Why a setting must not be written in any format, if it must not. */
export function objectionTo(setting: Setting, { takesSecrets }: Target): string | undefined {
  if (setting.isHidden && !takesSecrets) return 'secret';
  // A collection with a part left out would take the place of the whole default.
  const isDefault = setting.row?.provider === 'default';
  return isDefault && holdsOpaqueDefault(setting) ? 'its default is not text, and applies again' : undefined;
}

/** Only a custom type knows how its values are written. */
function holdsOpaqueDefault(setting: Setting | undefined): boolean {
  if (!setting || isNull(setting)) return false;
  const { field, parts, raw } = setting;
  if (parts) return parts.some(holdsOpaqueDefault);
  const isBuiltIn = NUMBER_TYPES.has(field.type) || ['boolean', 'duration', 'url'].includes(field.type);
  return typeof raw !== 'string' && !isFreeForm(field) && !(isBuiltIn && !field.options.parse);
}

export const isNull = ({ field, input, parts }: Setting): boolean =>
  input === null && !parts && field.options.nullable === true;

/** It takes a file's data as it is. A custom type may have either name too. */
export const isFreeForm = ({ type, options }: FieldInfo): boolean =>
  (type === 'json' || type === 'schema') && !options.parse;

/** The data of a `field.json`, or what the schema of a `field.schema` was given: nothing, if it has its own default. */
export const givenTo = ({ field, raw, input }: Setting): unknown => (field.type === 'schema' ? raw : input);

function listOf(list: Setting, items: readonly (Setting | undefined)[], target: Target): Data | undefined {
  const data = items.map((item) => {
    // Only `null` keeps the place of an item that has no value, and a nullable item would take it for one.
    if (!item) return list.field.item?.options.nullable ? undefined : null;
    return dataOf(item, target);
  });
  // Without one of its items, a list would give the others new indexes.
  return data.includes(undefined) ? target.leaveOut(list, 'one of its items is left out') : (data as Data[]);
}

function mapOf(parts: readonly (Setting | undefined)[], target: Target): Data {
  const entries = parts.flatMap((part) => {
    const data = part && dataOf(part, target);
    return part && data !== undefined ? [[part.key, data] as const] : [];
  });
  return new Map(entries);
}

/** The text as written. It goes without quotes only where every reader would give the same text back. */
function scalarOf({ field, raw }: Setting): Data {
  if (field.type === 'duration' && typeof raw === 'number') return durationOf(raw, field);
  const text = `${raw}`;
  if (field.type === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  if (!NUMBER_TYPES.has(field.type)) return text;
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER && `${Number(text)}` === text ? Number(text) : text;
}

/** A numeric default is in milliseconds. A field has a `unit` because others read it as a bare number in that unit. */
function durationOf(milliseconds: number, { options, parse }: FieldInfo): string {
  const inUnit = options.unit ? milliseconds / Number(parse?.('1')) : undefined;
  if (Number.isSafeInteger(inUnit)) return `${inUnit}`;
  return milliseconds === 0 ? '0' : `${milliseconds}ms`;
}

/** Free-form data, or `undefined` if some part of it would not read back. */
export function freeForm(value: unknown, target: Target): Data | undefined {
  if (typeof value === 'number') return target.takesInfinity || Number.isFinite(value) ? value : undefined;
  if (value === null || ['string', 'bigint', 'boolean'].includes(typeof value)) return value as Data;
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  const entries = Object.entries(value as object).map(([key, item]) => [key, freeForm(item, target)] as const);
  if (entries.some(([, item]) => item === undefined)) return undefined;
  return (Array.isArray(value) ? entries.map(([, item]) => item) : new Map(entries)) as Data;
}
