import { type ValueProvider, withDashes } from '@cfgstack/core';
import type { Choice, FileOptions, NamedFile, OneFrom, ProfileChoice } from '../types.js';
import { isProfileChoice, namesIn } from './profiles.js';
import { isNamedFile } from './wanted.js';

type OwnFlags = NonNullable<ValueProvider['ownFlags']>;

/** The flags by which the operator names a file or a profile, for `args` to accept and list. */
export function ownFlagsOf(from: readonly OneFrom[] | undefined, { profile }: FileOptions): OwnFlags {
  return [
    ...(from ?? []).filter(isNamedFile).flatMap((file) => flagOf(file, describeFile(file))),
    ...(isProfileChoice(profile) ? flagOf(profile, describeProfile(profile)) : []),
  ];
}

/** The variables by which the operator names a file or a profile. */
export function ownVariablesOf(from: readonly OneFrom[] | undefined, { profile }: FileOptions): string[] {
  const choices: Choice[] = [...(from ?? []).filter(isNamedFile), ...(isProfileChoice(profile) ? [profile] : [])];
  return choices.flatMap(({ env }) => env || []);
}

function flagOf({ flag, env }: Choice, description: string): OwnFlags {
  return flag ? [{ flag: withDashes(flag), env, description }] : [];
}

function describeFile(file: NamedFile): string {
  const several = file.separator ? `, or several with ${JSON.stringify(file.separator)} between them` : '';
  return `Configuration file${several}${file.default ? ` (default: ${file.default})` : ''}`;
}

function describeProfile(choice: ProfileChoice): string {
  const known = choice.known ? `: ${[choice.known].flat().join(', ')}` : '';
  const fallback = namesIn(choice.default).join(',');
  return `Configuration profile, or several with commas${known}${fallback ? ` (default: ${fallback})` : ''}`;
}
