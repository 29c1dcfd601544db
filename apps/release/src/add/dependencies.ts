import { relative, sep } from 'node:path';
import { readManifest, writeManifest } from '../manifest.js';
import { oursAmong, SCOPE, withNeeds } from '../packages.js';
import { Refusal } from '../refusal.js';
import type { Request } from './arguments.js';
import type { Project } from './project.js';

type Section = 'dependencies' | 'devDependencies';

/** Our packages that one package.json is to list, and where. */
export interface Plan {
  folder: string;
  sections: Map<string, Section>;
}

/** A plugin needs the core that it was built with, so every member that uses the copies is updated too. */
export function planDependencies({ folder, members, vendor }: Project, { names, dev }: Request): Plan[] {
  const own = planFor(folder, dev ? { devDependencies: names } : { dependencies: names });
  const others = members.filter((member) => member !== folder && usesCopies(member, vendor));
  const plans = [own, ...others.map((member) => planFor(member, {}))].filter(({ sections }) => sections.size > 0);
  if (plans.length === 0)
    throw new Refusal(`${folder} has no cfgstack package to update. Name those to add, such as: env yaml cli`);
  return plans;
}

export function writeDependencies({ folder, sections }: Plan, copies: Map<string, string>): void {
  const manifest = readManifest(folder);
  for (const [name, section] of sections) {
    if (section === 'dependencies') delete manifest.devDependencies?.[SCOPE + name];
    const entries = Object.entries({ ...manifest[section], [SCOPE + name]: specOf(folder, `${copies.get(name)}`) });
    manifest[section] = Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b, 'en')));
  }
  writeManifest(folder, manifest);
}

/**
 * As with npm, a package that is listed already stays in its section, unless production needs it.
 * A library may list one in both: a range for its own users, which stays, and a copy to develop with.
 */
function planFor(folder: string, added: Partial<Record<Section, string[]>>): Plan {
  const manifest = readManifest(folder);
  const listedForDevelopment = oursAmong(manifest.devDependencies);
  const forProduction = withNeeds(
    [...oursAmong(manifest.dependencies), ...(added.dependencies ?? [])].filter(
      (name) => !listedForDevelopment.includes(name),
    ),
  );
  const all = withNeeds([...forProduction, ...listedForDevelopment, ...(added.devDependencies ?? [])]);
  return {
    folder,
    sections: new Map(all.map((name) => [name, forProduction.includes(name) ? 'dependencies' : 'devDependencies'])),
  };
}

function usesCopies(member: string, vendor: string): boolean {
  const { dependencies, devDependencies } = readManifest(member);
  return Object.values({ ...dependencies, ...devDependencies }).some((spec) =>
    spec.replace('file:./', 'file:').startsWith(`${specOf(member, vendor)}/`),
  );
}

function specOf(folder: string, path: string): string {
  return `file:${relative(folder, path).replaceAll(sep, '/')}`;
}
