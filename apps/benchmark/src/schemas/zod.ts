import * as z from 'zod';
import { flat, type Kind, LEVELS, SETTINGS } from '../settings.js';

const TYPES: Record<Kind, () => z.ZodType> = {
  string: () => z.string(),
  port: () => z.coerce.number().int().min(0).max(65535),
  int: () => z.coerce.number().int(),
  number: () => z.coerce.number(),
  boolean: () => z.stringbool(),
  url: () => z.url(),
  enum: () => z.enum(LEVELS),
};

export const zodShape = flat(SETTINGS, ({ kind, value, isDefault }) =>
  isDefault ? TYPES[kind]().default(value) : TYPES[kind](),
);
