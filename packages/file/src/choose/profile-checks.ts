import { type FlatSource, isAnnotated, type ReadContext } from '@cfgstack/core';
import { node } from '../disk/node.js';
import type { ProfileChoice } from '../types.js';
import { namesIn, nearestProfile, type Profiles, pathFor, subjectOf } from './profiles.js';
import { PROFILE, type Wanted } from './wanted.js';

/** The modes that Vite, Vitest and Next.js choose by themselves, and which so are nobody's slip. */
const OWN_MODES = ['development', 'production', 'test'];

interface Sought {
  readonly wanted: readonly Wanted[];
  /** The profile is another tool's mode, which is set whether or not it has a file. */
  readonly isConventional: boolean;
}

/** Points out an operator's choice that has no effect. */
export function checkChoice(
  { env, known }: ProfileChoice,
  profiles: Profiles,
  sought: Sought,
  context: ReadContext,
): void {
  if (profiles.chosenBy && !known) warnOfProfilesWithoutFile(profiles, sought, context);
  if (profiles.chosenBy || !env) return;
  // The callback runs again whenever another provider is read again.
  let hasLooked = false;
  context.afterRead?.((sources) => {
    const file = sources.map(({ source }) => source as FlatSource).find((each) => each.dedicated && each.get(env));
    if (!file || hasLooked) return;
    hasLooked = true;
    warnOfChoiceInFile(env, file, profiles, context);
  });
}

/** Points out a slip in a mode that the program has from its framework, as from `vite build --mode stagng`. */
export function checkMode({ names }: Profiles, wanted: readonly Wanted[], context: ReadContext): void {
  const templates = templatesIn(wanted);
  for (const name of names.filter((each) => !OWN_MODES.includes(each) && !hasFile(each, templates))) {
    const nearest = nearestWithFile(name, templates);
    // `.env.local` is no mode's file.
    if (!nearest || nearest === 'local') continue;
    const message = `the mode ${JSON.stringify(name)} has no file; did you mean ${nearest}?`;
    context.warn({ code: 'unknown', advisory: true, message });
  }
}

function warnOfProfilesWithoutFile(
  { names, chosenBy }: Profiles,
  { wanted, isConventional }: Sought,
  context: ReadContext,
): void {
  const templates = templatesIn(wanted);
  const [first] = templates;
  // The operator has named a file in the place of the profile's.
  if (first === undefined && wanted.some(({ namedBy }) => namedBy)) return;
  const lacking = names.filter((name) => !hasFile(name, templates));
  const findsAnyFile = (): boolean =>
    lacking.length < names.length ||
    wanted.some(({ given, paths }) => given || paths.some((path) => node.fs.existsSync(path)));

  for (const name of lacking) {
    const nearest = nearestWithFile(name, templates);
    // A deploy that has only variables still sets NODE_ENV.
    if (!nearest && (isConventional || !findsAnyFile())) continue;
    const remedy = first
      ? `create ${pathFor(first, name)}, or list it in the option known`
      : `put ${PROFILE} in a path`;
    const message = `${subjectOf(name, chosenBy)} has no file; ${nearest ? `did you mean ${nearest}?` : remedy}`;
    context.warn({ code: 'unknown', key: chosenBy, message });
  }
}

function templatesIn(wanted: readonly Wanted[]): string[] {
  return wanted.flatMap(({ isTemplate, paths }) => (isTemplate ? paths : []));
}

function hasFile(name: string, templates: readonly string[]): boolean {
  return templates.some((template) => node.fs.existsSync(pathFor(template, name)));
}

function nearestWithFile(name: string, templates: readonly string[]): string | undefined {
  // `.env.production.example` is no slip for `.env.production`.
  const others = templates.flatMap(profilesAround).filter((other) => !other.startsWith(`${name}.`));
  return nearestProfile(
    name,
    others.filter((other) => hasFile(other, templates)),
  );
}

/** The names that would fill the template, judging by the directory in which its first `{profile}` stands. */
function profilesAround(template: string): string[] {
  const { basename, dirname } = node.path;
  const [head = '', tail = ''] = template.split(PROFILE);
  const [before = ''] = basename(head + PROFILE).split(PROFILE);
  const [after = ''] = tail.split(/[\\/]/);
  try {
    return node.fs
      .readdirSync(dirname(head + PROFILE))
      .filter((name) => name.length > before.length + after.length && name.startsWith(before) && name.endsWith(after))
      .map((name) => name.slice(before.length, name.length - after.length));
  } catch {
    return [];
  }
}

/** The profile says which files are read, so none of them can choose it. */
function warnOfChoiceInFile(variable: string, source: FlatSource, { names }: Profiles, context: ReadContext): void {
  const found = source.get(variable);
  const written = namesIn(`${isAnnotated(found) ? found.value : found}`);
  if (source.verbatim || written.every((name) => names.includes(name))) return;
  context.warn({
    code: 'ambiguous',
    advisory: true,
    key: variable,
    file: source.file,
    ...source.locate?.(variable),
    message: `${variable} does not choose the profile when it is set in a file; set it in the environment`,
  });
}
