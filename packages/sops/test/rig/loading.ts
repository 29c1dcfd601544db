import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { sops } from '@cfgstack/sops';
import { yaml } from '@cfgstack/yaml';
import { managerOf, scratch } from 'test-support';
import { beforeAll } from 'vitest';
import { newKey } from './age.js';
import { encrypterFor } from './encrypt.js';

export const formats = [yaml, json, dotenv];

/** Call it inside `describeAge`. Its members are there once the tests start. */
export function withKey() {
  const rig = {
    /** A manager of one file, `secrets.EXT`, with the key as an option. */
    reading: (extension, text, options = {}) =>
      managerOf(sops(scratch().write(`secrets.${extension}`, text), { formats, ageKey: rig.key.secret, ...options })),
  };
  beforeAll(() => {
    rig.key = newKey();
    rig.encrypt = encrypterFor(rig.key);
  });
  return rig;
}
