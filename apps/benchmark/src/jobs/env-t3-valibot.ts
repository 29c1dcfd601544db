import { createEnv } from '@t3-oss/env-core';
import * as v from 'valibot';
import { flat, type Kind, LEVELS, SETTINGS } from '../settings.js';

const TYPES: Record<Kind, () => v.GenericSchema<string, unknown>> = {
  string: () => v.string(),
  port: () => v.pipe(v.string(), v.transform(Number), v.integer(), v.minValue(0), v.maxValue(65535)),
  int: () => v.pipe(v.string(), v.transform(Number), v.integer()),
  number: () => v.pipe(v.string(), v.transform(Number), v.finite()),
  boolean: () =>
    v.pipe(
      v.picklist(['true', 'false']),
      v.transform((text) => text === 'true'),
    ),
  url: () => v.pipe(v.string(), v.url()),
  enum: () => v.picklist(LEVELS),
};

const server = flat(SETTINGS, ({ kind, value, isDefault }) =>
  isDefault ? v.optional(TYPES[kind](), `${value}`) : TYPES[kind](),
);

export const load = (): unknown => createEnv({ server, runtimeEnv: process.env });
