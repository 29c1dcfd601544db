import { isDeepStrictEqual } from 'node:util';
import type { FieldInfo, ReadContext } from '@cfgstack/core';
import { collect } from './collect.js';
import { shownFlag, shownPath } from './leaks.js';
import { pathOf, type Target } from './table.js';

/** The text that one use of a flag gives one field. */
export interface Setting extends Target {
  readonly flag: string;
  readonly text: string;
  /** The index of its argument. The cases of a variant each have a setting for the same one. */
  readonly index: number;
  readonly mayHoldSecret: boolean;
}

/** What the flags say of one place in the tree. */
export interface Choice {
  /** The setting that is the value's address. */
  readonly setting: Setting;
  readonly value: unknown;
  /** The settings that went into the value. */
  readonly used: readonly Setting[];
}

/** Repeated flags add up in a list or record. For any other field the last wins. */
export function choose(settings: readonly Setting[], context: ReadContext): Choice {
  const fields = [...new Set(settings.map(({ field }) => field))];
  if (fields.some((field) => field.item)) return addUp(settings, fields, context);

  const rank = settings.reduce((lowest, setting) => Math.min(lowest, setting.rank), Infinity);
  const setting = settings.findLast((each) => each.rank === rank) as Setting;
  if (!setting.isAlternative && settings.some(({ text }) => text !== setting.text)) {
    const key = shownFlag(setting.flag, settings);
    const message = `is given more than once, and the last ${key} wins; remove the others`;
    context.warn({ code: 'ambiguous', path: shownPath(setting.flag, settings), key, message });
  }
  const isNull = setting.text === 'null' && fields.every((field) => field.fields);
  return { setting, value: isNull ? null : setting.text, used: [setting] };
}

function addUp(settings: readonly Setting[], fields: readonly FieldInfo[], context: ReadContext): Choice {
  const used = settings.filter(({ index }, at) => index !== settings[at - 1]?.index);
  const setting = used[0] as Setting;
  const texts = used.map(({ text }) => text);
  const [value, ...others] = fields.map((field) => (field.item ? collect(field, texts) : texts.at(-1)));
  if (others.every((other) => isDeepStrictEqual(other, value))) return { setting, value, used };

  // The cases of a variant would read it differently, and only one text can be left for the chosen case to read.
  if (used.length > 1) {
    const message = `${setting.flag} has another type in each case, so it cannot be repeated; give it once`;
    context.fail({ code: 'ambiguous', path: pathOf(setting), key: setting.flag, message });
  }
  return { setting, value: setting.text, used: [setting] };
}
