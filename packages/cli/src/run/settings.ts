import { type FieldInfo, foldKey, looksLikeJson, type ValueProvider, variablesOf } from '@cfgstack/core';
import { isFreeForm, isNull, type Target } from '../effective/data.js';
import { noteTaker } from '../effective/left-out.js';
import { narrowed, rowsOf, type Setting, settingsOf } from '../effective/settings.js';
import { fieldsIn, type Variable, variableFor } from '../effective/variables.js';
import type { Examined } from '../project/examined.js';

/** Text that no reader would split, trim, unquote or take for null. */
const PLAIN_ITEM = /^(?!null$)[^\s"'[\]{}]+$/;

export interface Selection {
  readonly only?: readonly string[];
  /** False under `--no-defaults`. */
  readonly defaults: boolean;
}

/** The effective values as variables, with their secrets, and a line for each that no variable can hold. */
export function settingsAsVariables(
  { manager, explanation, trace }: Examined,
  { only, defaults }: Selection,
): { variables: Variable[]; leftOut: string[] } {
  const flat = manager.providers.filter(({ prefix }) => prefix !== undefined);
  const reader = flat.find(({ variable }) => variable) ?? flat[0];
  const { notes, leaveOut } = noteTaker();
  const target = { takesSecrets: true, leaveOut };

  const variables = fieldsIn(narrowed(settingsOf(trace, explanation.fields), only))
    .filter((setting) => defaults || !isDefault(setting))
    .flatMap((setting) => variablesFor(setting, reader, target))
    .filter((variable) => fitsEnvironment(variable, target));
  return { variables, leftOut: [...notes] };
}

function variablesFor(setting: Setting, reader: ValueProvider | undefined, target: Target): Variable[] {
  const written = asWritten(setting, reader);
  if (setting.field.undeclared)
    return written.length > 0 ? written : [variableFor(setting, reader, target) ?? []].flat();
  const main = forOtherTools(setting, reader) ?? variableFor(setting, reader, target);
  return [main ? underOwnNames(main, reader) : [], written].flat();
}

/** A library's member such as `https_proxy` reads that variable before the main one, so both must have the value. */
function underOwnNames(main: Variable, reader: ValueProvider | undefined): Variable[] {
  const { field } = main.setting;
  const own = field.options.delegated?.variable;
  const others = own ? variablesOf(field, reader).filter((name) => name !== main.name && name.endsWith(own)) : [];
  return [main, ...others.map((name) => ({ ...main, name }))];
}

/** The undeclared keys that a variable has set, under that name, since the command may look for it. */
function asWritten(setting: Setting, reader: ValueProvider | undefined): Variable[] {
  const { field, parts = [], row, raw } = setting;
  if (field.fields) return parts.flatMap((part) => (part ? asWritten(part, reader) : []));
  if (!field.undeclared || !reader?.nesting || !row?.key) return [];
  const name = row.provider === 'fileEnv' ? row.key.replace(/_FILE$/i, '') : row.key;
  const isOwnName = name.includes(reader.nesting) || Boolean(reader.prefix);
  if (!isOwnName || !variablesOf(field, reader).some((own) => foldKey(own) === foldKey(name))) return [];
  const text = field.item ? separatedItems(setting) : isFreeForm(field) ? undefined : `${raw}`;
  return text === undefined ? [] : [{ setting, name, text }];
}

/** No provider sets any part of it. */
export const isDefault = (setting: Setting): boolean => rowsOf(setting).every(({ provider }) => provider === 'default');

/** The forms that a command expects, where a file for cfgstack would have JSON or nothing. */
function forOtherTools(setting: Setting, reader: ValueProvider | undefined): Variable | undefined {
  const [name] = variablesOf(setting.field, reader);
  const text = setting.field.type === 'list' ? separatedItems(setting) : schemaText(setting);
  return name === undefined || text === undefined ? undefined : { setting, name, text };
}

/** `a,b`, where that splits into the same items again. */
function separatedItems({ field, parts = [] }: Setting): string | undefined {
  const { separator = ',' } = field.options;
  const items = parts.map((item) => item && plainText(item));
  const text = items.join(separator);
  const isPlain = items.every((item) => item !== undefined && PLAIN_ITEM.test(item) && !item.includes(separator));
  return items.length > 0 && isPlain && !looksLikeJson(text) ? text : undefined;
}

function plainText(item: Setting): string | undefined {
  const { field, raw, parts } = item;
  if (parts || isNull(item) || isFreeForm(field)) return undefined;
  const isOwnText = typeof raw === 'number' && field.type !== 'duration' && !field.options.parse;
  return typeof raw === 'string' || isOwnText ? `${raw}` : undefined;
}

/** A file's number or boolean for a `field.schema`, or the default that its schema has. */
function schemaText({ field, raw, input }: Setting): string | undefined {
  const value = raw ?? input;
  return isSchema(field) && ['string', 'number', 'boolean'].includes(typeof value) ? `${value}` : undefined;
}

const isSchema = (field: FieldInfo): boolean => isFreeForm(field) && field.type === 'schema';

function fitsEnvironment({ setting, name, text }: Variable, { leaveOut }: Target): boolean {
  const fits = !/[=\0]/.test(name) && !text.includes('\0');
  if (!fits) leaveOut(setting, 'a variable cannot hold it');
  return fits;
}
