import convict from 'convict';
import { LEVELS, nested, SETTINGS } from '../settings.js';

const FORMATS = {
  string: String,
  port: 'port',
  int: 'int',
  number: Number,
  boolean: Boolean,
  url: (value: string): void => void new URL(value),
  enum: [...LEVELS],
};

const schema = nested(SETTINGS, ({ name, kind, value, isDefault }) => ({
  format: FORMATS[kind],
  default: isDefault ? value : null,
  env: name,
}));

/** convict reads its sources when it is made, so each load makes one. */
export const loadConvict = (env: NodeJS.ProcessEnv, file: object = {}): unknown =>
  convict<unknown>(schema, { env, args: [] }).load(file).validate({ allowed: 'strict' }).getProperties();
