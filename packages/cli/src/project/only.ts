import { type AsyncLoadOptions, type DocField, type DocGroup, nearestName } from '@cfgstack/core';
import { UsageError } from '../exit.js';
import { overlaps } from '../paths.js';
import type { Project } from './module.js';

/** The groups and fields of a schema, without the items of its lists and records. */
export function declarationsOf({ manager, schema }: Omit<Project, 'file'>): (DocGroup | DocField)[] {
  let declarations: (DocGroup | DocField)[] = [];
  manager.generateDocumentation(schema, {
    generate({ groups }) {
      declarations = groups.flatMap((group) => [group, ...group.fields]);
      return '';
    },
  });
  return declarations;
}

/** The options of a load for `--only`. A path that names nothing is refused, as a load of nothing is always valid. */
export function picking(paths: readonly string[] | undefined, project: Project): AsyncLoadOptions {
  if (!paths) return {};
  const known = declarationsOf(project).flatMap(({ path }) => path || []);
  const stranger = paths.find((path) => !known.includes(path));
  if (stranger !== undefined)
    throw new UsageError(`--only names ${stranger || 'an empty path'}, ${fixFor(stranger, known)}`);
  return { only: (field) => paths.some((path) => overlaps(path, field.path)), checkPicked: true };
}

function fixFor(path: string, known: readonly string[]): string {
  const near = nearestName(path, known) ?? known.findLast((each) => path.startsWith(`${each}.`));
  return `which is not a field or group; ${near ? `did you mean ${near}?` : 'give paths as cfgstack explain shows them'}`;
}
