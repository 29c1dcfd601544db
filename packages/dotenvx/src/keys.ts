import { basename, join, resolve } from 'node:path';
import { type ParseContext, readTextFile } from '@cfgstack/file';
import type { DotenvxOptions } from './options.js';

/** A place where private keys may be: its text, with commas between the keys, or why it has none. */
export type KeyPlace = { readonly name: string } & ({ readonly text: string } | { readonly lack: string });

export interface KeyPlaces {
  /** In the order to try them. Each is read when it is called. */
  readonly all: readonly (() => KeyPlace)[];
  /** Where to tell an operator to put the key. */
  readonly best: string;
}

const VARIABLE = 'DOTENV_PRIVATE_KEY';

/** A key in .env.keys. A name may stand there several times, and each counts, so it is not read as a .env file. */
const KEY_LINE = /^[ \t]*(?:export[ \t]+)?DOTENV_PRIVATE_KEY[\w.-]*[ \t]*=[ \t]*["'`]?([^"'`#\r\n]*)/gm;

/** Where the keys for one file may be. */
export function keyPlaces(
  context: ParseContext<DotenvxOptions>,
  publicKeyNames: readonly string[],
  needsKey: boolean,
): KeyPlaces {
  const { options, file, directory } = context;
  const own = publicKeyNames[0]?.replace('PUBLIC', 'PRIVATE') ?? variableFor(file);
  // dotenvx tries every variable that starts so, whatever the file.
  const others = Object.keys(process.env).filter((name) => name.startsWith(VARIABLE));
  const variables = [...new Set([own, VARIABLE, ...others])].flatMap((name): KeyPlace | [] => {
    const text = context.ownVariable?.(name);
    if (text) return { name, text };
    return name === own ? { name, lack: 'is not set' } : [];
  });

  if (options.privateKey) {
    const name = 'the privateKey option';
    const text = typeof options.privateKey === 'object' ? options.privateKey.reveal?.() : options.privateKey;
    return { best: name, all: [() => (typeof text === 'string' ? { name, text } : { name, lack: 'is not text' })] };
  }
  const beside = join(directory, '.env.keys');
  const keyFiles = resolve(beside) === resolve('.env.keys') ? [beside] : [beside, '.env.keys'];
  // They are followed now, since a value may be decrypted after the provider's `read` has ended.
  const inFiles = (needsKey ? keyFiles : []).map((path) => {
    const readAt = context.follow?.(path) ?? path;
    return () => keyFile(path, readAt);
  });
  return {
    best: `${own} or .env.keys`,
    all: [...variables.map((place) => () => place), ...inFiles],
  };
}

/** `.env.production` has `DOTENV_PRIVATE_KEY_PRODUCTION`. */
function variableFor(file = ''): string {
  const [, stage] = /^\.env\.(.+)/.exec(basename(file)) ?? [];
  return stage ? `${VARIABLE}_${stage.replaceAll('.', '_').toUpperCase()}` : VARIABLE;
}

function keyFile(path: string, readAt: string): KeyPlace {
  try {
    const lines = readTextFile(readAt).matchAll(KEY_LINE);
    return { name: path, text: Array.from(lines, ([, keys]) => keys).join(',') };
  } catch (error) {
    // The advice after the cause is for a file that the program names.
    return { name: path, lack: (error as Error).message.replace(/^(does not exist);.*/, '$1') };
  }
}
