import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { readManifest } from '../manifest.js';
import { REPOSITORY } from '../packages.js';
import { Refusal } from '../refusal.js';

export interface Project {
  folder: string;
  /** Where the lock file is: the root of the workspace, or else the project itself. */
  root: string;
  /** The folder of each package of the workspace, with the root and the project. */
  members: string[];
  /** Where the copies go. A workspace shares them. */
  vendor: string;
}

export function findProject(given: string): Project {
  if (!existsSync(join(given, 'package.json')))
    throw new Refusal(
      existsSync(given)
        ? `${given} has no package.json. Name your project's folder, or run "npm init -y" there first.`
        : `${given} does not exist. Name your project's folder first, as in: npm run add -- ../shop env yaml`,
    );
  const folder = realpathSync(given);
  const { root, members } = workspaceAround(folder) ?? { root: folder, members: [folder] };
  if (root === resolve(REPOSITORY))
    throw new Refusal(`${given} is a part of cfgstack itself. Name your own project's folder, such as ../shop.`);
  return { folder, root, members, vendor: join(root, 'vendor', 'cfgstack') };
}

/** The nearest workspace that has this folder as its root or lists it as a member. */
function workspaceAround(folder: string, root = folder): Pick<Project, 'root' | 'members'> | undefined {
  const patterns = patternsIn(root);
  if (patterns) {
    const manifests = globSync(
      ['.', ...patterns].map((pattern) => `${pattern.replace(/\/$/, '')}/package.json`),
      { cwd: root, ignore: ['**/node_modules/**'] },
    );
    const members = manifests.map((manifest) => resolve(root, dirname(manifest))).sort();
    if (members.includes(folder)) return { root, members };
  }
  return root === dirname(root) ? undefined : workspaceAround(folder, dirname(root));
}

function patternsIn(root: string): string[] | undefined {
  const forPnpm = join(root, 'pnpm-workspace.yaml');
  if (existsSync(forPnpm)) {
    try {
      return parse(readFileSync(forPnpm, 'utf8'))?.packages ?? [];
    } catch {
      throw new Refusal(`${forPnpm} is not valid YAML. Mend it, and try again.`);
    }
  }
  if (!existsSync(join(root, 'package.json'))) return undefined;
  const { workspaces } = readManifest(root);
  return Array.isArray(workspaces) ? workspaces : workspaces?.packages;
}
