import { dotenv } from '@cfgstack/dotenv';
import { defineFormat, type FileProviderFactory, type ParsedFlat } from '@cfgstack/file';
import { Keyring } from './keyring.js';
import { keyPlaces } from './keys.js';
import type { DotenvxOptions } from './options.js';
import { isEncrypted, openValues, takePublicKeys } from './values.js';

/** .env files with values that dotenvx has encrypted. With no `from`, `.env` if there is one. No command is ever run. */
export const dotenvx: FileProviderFactory<DotenvxOptions> = defineFormat<DotenvxOptions>({
  ...dotenv.format,
  name: 'dotenvx',
  options: dotenv.format.options && [...dotenv.format.options, 'privateKey'],
  optionTypes: { ...dotenv.format.optionTypes, privateKey: ['string', 'object'] },
  parse(text, context) {
    const parsed = dotenv.format.parse(text, context) as ParsedFlat;
    const publicKeys = takePublicKeys(parsed.values);
    const places = keyPlaces(context, [...publicKeys.keys()], [...parsed.values.values()].some(isEncrypted));
    const keyring = new Keyring(places, [...publicKeys.values()]);
    return { ...parsed, values: openValues(text, parsed, keyring, context.options) };
  },
});
