import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Secret } from '@cfgstack/core';
import { type ParseContext, readTextFile } from '@cfgstack/file';

/** A place where age keys may be: its text, or why it has none. */
export type KeyPlace = { readonly name: string } & ({ readonly text: string } | { readonly lack: string });

/** Gives the places in the order to try them. */
export type KeyFinder = (context: ParseContext<unknown>) => KeyPlace[];

/** Looks where SOPS does, unless `option` has the keys. */
export function createKeyFinder(option: string | Secret<string> | undefined): KeyFinder {
  /** A pipe, such as a shell's `<(...)`, gives its text only once. */
  const fromPipes = new Map<string, string>();

  function fileAt(path: string, name: string, { follow }: ParseContext<unknown>): KeyPlace {
    try {
      const text = fromPipes.get(path) ?? readTextFile(follow?.(path) ?? path);
      if (!statSync(path).isFile()) fromPipes.set(path, text);
      return { name, text };
    } catch (error) {
      return { name, lack: (error as Error).message };
    }
  }

  function namedFile(path: string | undefined, context: ParseContext<unknown>): KeyPlace {
    const name = 'SOPS_AGE_KEY_FILE';
    if (!path) return { name, lack: 'is not set' };
    // Messages name the path, so this mistake would print the key.
    if (/AGE-SECRET-KEY-/i.test(path)) return { name, lack: 'holds a key, not a path; set SOPS_AGE_KEY to it' };
    return fileAt(path, `${name} (${path})`, context);
  }

  return (context) => {
    // Asked for even when they are not needed, so that no record takes them for its own.
    const key = context.ownVariable?.('SOPS_AGE_KEY');
    const keyFile = context.ownVariable?.('SOPS_AGE_KEY_FILE');
    if (option) return [placeOfOption(option)];
    const usual = usualKeyFile();
    return [
      { name: 'SOPS_AGE_KEY', ...(key ? { text: key } : { lack: 'is not set' }) },
      namedFile(keyFile, context),
      ...(usual ? [fileAt(usual, usual, context)] : []),
    ];
  };
}

function placeOfOption(option: string | Secret<string>): KeyPlace {
  const name = 'the ageKey option';
  const text = typeof option === 'string' ? option : option.reveal?.();
  return typeof text === 'string' ? { name, text } : { name, lack: 'must be text or a Secret' };
}

function usualKeyFile(): string | undefined {
  const directory = configDirectory();
  return directory && join(directory, 'sops', 'age', 'keys.txt');
}

function configDirectory(): string | undefined {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return APPDATA;
  if (XDG_CONFIG_HOME) return XDG_CONFIG_HOME;
  try {
    return join(homedir(), process.platform === 'darwin' ? 'Library/Application Support' : '.config');
  } catch {
    // A container may run as a user who has no home.
    return undefined;
  }
}
