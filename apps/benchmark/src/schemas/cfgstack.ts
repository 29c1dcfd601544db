import type { Field, Fields, field as miniField } from '@cfgstack/core/mini';
import { LEVELS, nested, type Setting } from '../settings.js';

/** `field` is given, so that a job imports only its own entry of core. */
export const schemaOf = (field: typeof miniField, settings: readonly Setting[]): Fields =>
  nested(settings, ({ kind, value, isDefault }): Field => {
    const options = isDefault ? { default: value as never } : {};
    return kind === 'enum' ? field.enum(LEVELS, options) : (field[kind] as typeof field.string)(options);
  });
