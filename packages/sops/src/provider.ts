import type { Secret, ValueProvider } from '@cfgstack/core';
import {
  type ConfigFileOptions,
  configFile,
  defineFormat,
  type Format,
  type From,
  type ParseContext,
  type ParsedFlat,
  type ParsedTree,
} from '@cfgstack/file';
import { parseSealedBinary } from './binary.js';
import { openDataKey } from './data-key.js';
import { parseSealedEnv } from './env.js';
import { createKeyFinder, type KeyFinder } from './keys.js';
import type { SealedFile } from './sealed.js';
import { parseSealedTree } from './tree.js';
import { Unsealer } from './unsealer.js';

export interface SopsOptions extends ConfigFileOptions {
  /**
   * An age secret key, or the text of a key file with several.
   * The default is the keys in `SOPS_AGE_KEY`, the file that `SOPS_AGE_KEY_FILE` names, and SOPS's usual key file.
   */
  readonly ageKey?: string | Secret<string>;
  /** For .env files, as in `dotenv`. */
  readonly lenient?: boolean;
  /** For .env files, as in `dotenv`. */
  readonly escapes?: boolean;
}

/** YAML, JSON and .env files that SOPS has encrypted with age. It is async, so use `loadAsync` or `watch`. */
export function sops(from: From | undefined, options: SopsOptions): ValueProvider {
  if (!Array.isArray(options?.formats) || options.formats.length === 0) {
    throw new TypeError("sops needs the formats of its files, as in sops('secrets.yaml', { formats: [yaml] })");
  }
  const { formats: plainFormats, ...rest } = options;
  const findKeys = createKeyFinder(options.ageKey);
  const formats = plainFormats.map(({ format }) => defineFormat(decrypting(format, findKeys)));
  // With one format, a file may have any name.
  const [only] = formats.length === 1 ? formats : [];
  return { ...(only ? only(from, rest) : configFile(from, { ...rest, formats })), name: 'sops' };
}

/** The format of the files that SOPS makes from those of `format`. */
function decrypting<Options extends object>(format: Format<Options>, findKeys: KeyFinder): Format<Options> {
  return {
    ...format,
    options: format.options && [...format.options, 'ageKey'],
    optionTypes: { ...format.optionTypes, ageKey: ['string', 'object'] },
    parse: (text, context) =>
      parseSealedBinary(text, format, context) ??
      (format.flat ? parseSealedEnv : parseSealedTree)(text, format, context),
    refine: (sealed, context) => decrypt(sealed as SealedFile, context, findKeys),
  };
}

async function decrypt(
  { metadata, open }: SealedFile,
  context: ParseContext<unknown>,
  findKeys: KeyFinder,
): Promise<ParsedTree | ParsedFlat> {
  const dataKey = await openDataKey(metadata.recipients, findKeys(context), context.fail);
  return open(new Unsealer(metadata, dataKey, context.fail));
}
