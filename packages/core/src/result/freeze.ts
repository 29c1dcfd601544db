import { isPlain } from '../provider/data.js';

/** Freezes plain objects and arrays only: a frozen Uint8Array or /g RegExp would throw. */
export const freeze = <T>(value: T): T => {
  if ((isPlain(value) || Array.isArray(value)) && !Object.isFrozen(value)) {
    Object.values(Object.freeze(value)).forEach(freeze);
  }
  return value;
};
