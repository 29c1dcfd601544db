import { nearestName, type ReadContext } from '@cfgstack/core';
import type { FileOptions, ProfileChoice } from '../types.js';
import { readChoice } from './surroundings.js';
import { PROFILE, type Wanted } from './wanted.js';

/** A name that would lead out of the directory that holds the profiles' files. */
const IS_PATH = /[\\/\0]|^\.\.?$/;

export interface Profiles {
  /** Lowest priority first. */
  readonly names: readonly string[];
  /** The flag or variable by which the operator chose them. */
  readonly chosenBy?: string;
}

/** The profiles in use. One that cannot be used fails the load, and is left out. */
export function activeProfiles({ profile }: FileOptions, context?: ReadContext): Profiles {
  const choice: ProfileChoice = isProfileChoice(profile) ? profile : { default: namesIn(profile) };
  const chosen = readChoice(choice, context);
  const chosenNames = namesIn(chosen?.value);
  const chosenBy = chosenNames.length > 0 ? chosen?.by : undefined;
  const names = (chosenBy ? chosenNames : namesIn(choice.default)).filter((name) => {
    const refusal = refusalOf(name, choice.known);
    if (refusal) context?.fail({ code: 'source', key: chosenBy, message: `${subjectOf(name, chosenBy)} ${refusal}` });
    return !refusal;
  });
  return { names, chosenBy };
}

export function isProfileChoice(profile: FileOptions['profile']): profile is ProfileChoice {
  return typeof profile === 'object' && profile !== null && !Array.isArray(profile);
}

/** Puts a file for each profile in the place of each path that holds `{profile}`. */
export function withProfiles(wanted: readonly Wanted[], { names }: Profiles): Wanted[] {
  // The profile `local` or `default` may name a file that is read anyway.
  const plain = new Set(wanted.map(({ paths }) => paths[0]));
  return wanted.flatMap((one): Wanted | Wanted[] => {
    if (!one.isTemplate) return one;
    const files = names
      .map((name) => one.paths.map((path) => pathFor(path, name)))
      .filter(([first]) => !plain.has(first));
    // With no profile it is passed over, unless a file has that very name.
    return (names.length > 0 ? files : [one.paths]).map((paths) => ({ paths, optional: true, isOverlay: true }));
  });
}

export function pathFor(template: string, profile: string): string {
  return template.split(PROFILE).join(profile);
}

/** How a message about a profile starts. */
export function subjectOf(name: string, chosenBy: string | undefined): string {
  return `the profile ${JSON.stringify(name)}${chosenBy ? ` from ${chosenBy}` : ''}`;
}

/** Also finds `production` for `prod`, and the other way round. */
export function nearestProfile(name: string, candidates: readonly string[]): string | undefined {
  const lower = name.toLowerCase();
  const isAbridged = (other: string): boolean => other.startsWith(lower) || lower.startsWith(other);
  return nearestName(name, candidates) ?? candidates.find((candidate) => isAbridged(candidate.toLowerCase()));
}

/** A name that is given twice has its later place. */
export function namesIn(given: string | readonly (string | undefined)[] | undefined): string[] {
  const names = [given].flat().flatMap((list) => `${list ?? ''}`.split(',').map((name) => name.trim()));
  return names.filter((name, index) => name !== '' && names.lastIndexOf(name) === index);
}

function refusalOf(name: string, known: readonly string[] | undefined): string | undefined {
  if (IS_PATH.test(name)) return 'is a path; give a plain name, with no path separator';
  if (!known || known.includes(name)) return undefined;
  const nearest = nearestProfile(name, known);
  return `is not one of ${known.join(', ')}${nearest ? `; did you mean ${nearest}?` : ''}`;
}
