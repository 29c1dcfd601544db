import { type Field, type Fields, field } from '@cfgstack/core';
import { LEVELS, nested, type Setting } from '../settings.js';

export const schemaOf = (settings: readonly Setting[]): Fields =>
  nested(settings, ({ kind, value, isDefault }): Field => {
    const options = isDefault ? { default: value as never } : {};
    return kind === 'enum' ? field.enum(LEVELS, options) : (field[kind] as typeof field.string)(options);
  });
