import { type Doc, type DocField, type DocGenerator, type DocGroup, declarationsOf } from '@cfgstack/core';
import { blockOf } from './block.js';
import { comment } from './comment.js';
import { leavesOf } from './declarations.js';
import { type Overview, overviewOf } from './overview.js';

export interface EnvDistOptions {
  /** The first line. The default is "Auto-generated config". */
  readonly title?: string;
}

const RULE = '#'.repeat(29);

/** Writes a .env.dist: every variable, with its example or default. A secret's default is never written. */
export function envDist({ title = 'Auto-generated config' }: EnvDistOptions = {}): DocGenerator {
  return { generate: (doc) => `${[comment(title).join('\n'), ...blocksOf(doc)].join('\n\n')}\n` };
}

function blocksOf(doc: Doc): string[] {
  const overview = overviewOf(doc);
  const unwritten = byVariable(doc.groups.flatMap(({ fields }) => fields.flatMap(leavesOf)));
  const optionalGroups = doc.groups.filter(({ optional }) => optional);

  /** The cases of a variant may share a variable, which a file can set only once. */
  function blocksOfVariable(name: string): string[] {
    const declarations = unwritten.get(name);
    if (!declarations) return [];
    unwritten.delete(name);
    const isInOptional = declarations.some((field) => optionalGroups.some((group) => isInside(field, group)));
    const items = declarations.flatMap(({ item, keysFrom }) => {
      if (!item?.fields) return [];
      return keysFrom ? chosenItemBlocksOf(item, overview) : [itemBlockOf(item, overview)];
    });
    return [blockOf(name, declarations, overview, isInOptional), ...items];
  }

  return doc.groups.flatMap(({ title, fields, nullable, open, env = [] }) => [
    ...(title ? [[RULE, ...comment(title), RULE].join('\n')] : []),
    ...(nullable ? env.slice(0, 1).map(nullBlockOf) : []),
    // Passed by name: webpack 5.114's minifier inlines a direct call wrongly.
    ...fields
      .flatMap(leavesOf)
      .map(({ env }) => env[0] ?? '')
      .flatMap(blocksOfVariable),
    ...(open ? env.slice(0, 1).map(openBlockOf) : []),
  ]);
}

function nullBlockOf(name: string): string {
  return comment(`To set the whole group to null, leave its values empty and write:\n${name}=null`).join('\n');
}

function openBlockOf(name: string): string {
  return comment(`Other keys of this group go in a JSON object:\n${name}='{}'`).join('\n');
}

/** The variables of the open groups in an item, the item itself among them. */
function openNamesIn(field: DocField): string[] {
  return declarationsOf(field).flatMap(({ open, env, fields = [] }) => [
    ...(open ? env.slice(0, 1) : []),
    ...fields.flatMap(openNamesIn),
  ]);
}

function byVariable(fields: readonly DocField[]): Map<string, DocField[]> {
  const found = new Map<string, DocField[]>();
  for (const field of fields) {
    const [name] = field.env;
    if (name !== undefined) found.set(name, [...(found.get(name) ?? []), field]);
  }
  return found;
}

function isInside({ path }: DocField, group: DocGroup): boolean {
  return path.startsWith(`${group.path}.`);
}

/** The variables of a list's or record's groups have no fixed names, so they are shown as comments. */
function itemBlockOf(item: DocField, overview: Overview): string {
  const lines = [...byVariable(leavesOf(item))].flatMap(([name, declarations]) => {
    const clauses = declarations.map(({ when = [] }) => overview.conditionOf(when.slice(item.when?.length)));
    return [...(clauses.every(Boolean) ? [`Only when ${clauses.join(', or when ')}`] : []), `${name}=`];
  });
  return [...lines.flatMap((line) => comment(line)), ...openNamesIn(item).map(openBlockOf)].join('\n');
}

/** Under `keysFrom` the operator must fill these in for each key, so each is described as any other variable is. */
function chosenItemBlocksOf(item: DocField, overview: Overview): string[] {
  const members = [...byVariable(leavesOf(item))].map(([name, fields]) => blockOf(name, fields, overview, false));
  return [...members, ...openNamesIn(item).map(openBlockOf)];
}
