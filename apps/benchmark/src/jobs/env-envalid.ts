import { bool, cleanEnv, num, port, str, url } from 'envalid';
import { flat, LEVELS, SETTINGS } from '../settings.js';

const TYPES = { string: str, port, int: num, number: num, boolean: bool, url, enum: str };

const specs = flat(SETTINGS, ({ kind, value, isDefault }) =>
  (TYPES[kind] as typeof str)({
    ...(isDefault && { default: value as string }),
    ...(kind === 'enum' && { choices: LEVELS }),
  }),
);

export const load = (): unknown => cleanEnv(process.env, specs);
