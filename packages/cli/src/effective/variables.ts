import { type ValueProvider, variablesOf } from '@cfgstack/core';
import { escaped } from '../terminal/printable.js';
import { dataOf, freeForm, givenTo, isFreeForm, isNull, objectionTo, type Target, UNWRITABLE } from './data.js';
import { jsonText } from './json.js';
import type { Setting } from './settings.js';

/** A setting as a flat source gives it. */
export interface Variable {
  readonly setting: Setting;
  readonly name: string;
  readonly text: string;
}

/** Keys of this form come back the same from a name in capitals. */
const CAMEL_CASE = /^[a-z]+(?:[A-Z][a-z]+)*$/;

/**
 * The settings that have a variable: all but groups, whose members have. An open group's own variable holds its
 * undeclared keys, since JSON keeps their spelling and types, and needs no `nesting`.
 */
export function fieldsIn(setting: Setting | undefined): Setting[] {
  if (!setting) return [];
  const { field, parts } = setting;
  if (!parts || field.item || (field.undeclared && parts.length === 0)) return [setting];
  const undeclared = parts.filter((part) => part?.field.undeclared);
  if (undeclared.length === 0 || !field.levels?.length || field.undeclared) return parts.flatMap(fieldsIn);
  return [...parts.filter((part) => !part?.field.undeclared).flatMap(fieldsIn), { ...setting, parts: undeclared }];
}

/** A setting under the name that `reader` knows it by, if a variable can hold it. A list, record or map is JSON. */
export function variableFor(setting: Setting, reader: ValueProvider | undefined, target: Target): Variable | undefined {
  const text = textOf(setting, target);
  if (text === undefined) return undefined;
  if (setting.field.undeclared && !standsAlone(setting, reader)) return target.leaveOut(setting, UNWRITABLE);
  const [name] = variablesOf(setting.field, reader);
  const wouldBeNull = text === 'null' && setting.field.options.nullable && !isNull(setting);
  return name === undefined || wouldBeNull ? target.leaveOut(setting, UNWRITABLE) : { setting, name, text };
}

/** Whether a variable gives back an undeclared key of the top level, which has no variable to hold them as JSON. */
function standsAlone({ field, input }: Setting, reader: ValueProvider | undefined): boolean {
  const keepsType = typeof input === 'boolean' || (typeof input === 'string' && !/^(|true|false)$/.test(input));
  return Boolean(reader?.prefix && reader.nesting) && keepsType && field.keys.every((key) => CAMEL_CASE.test(key));
}

function textOf(setting: Setting, target: Target): string | undefined {
  const { field } = setting;
  const objection = objectionTo(setting, target);
  if (objection) return target.leaveOut(setting, objection);
  if (isNull(setting)) return 'null';
  if (!isFreeForm(field) || field.undeclared) {
    const data = dataOf(setting, target);
    if (data === undefined) return undefined;
    return setting.parts ? quotable(jsonText(data)) : `${data}`;
  }

  const given = givenTo(setting);
  if (given === undefined) return undefined;
  // A variable gives `field.schema` text, whatever it looks like.
  if (field.type === 'schema') return typeof given === 'string' && given ? given : target.leaveOut(setting, UNWRITABLE);
  const data = freeForm(given, target);
  return data === undefined ? target.leaveOut(setting, UNWRITABLE) : quotable(jsonText(data));
}

/** With `'` and `${` as escapes, single quotes can hold any JSON, and nothing takes a part of it for a reference. */
const quotable = (json: string): string => json.replace(/'|\$(?=\{)/g, escaped);
