import { isWithin } from '../paths.js';
import type { Project } from '../project/module.js';
import { printable } from '../terminal/printable.js';
import { dataOf, type LeaveOut } from './data.js';
import { envText } from './env.js';
import { jsonText } from './json.js';
import { type Resolved, resolveShape } from './shape.js';
import { yamlText } from './yaml.js';

export type FileFormat = 'yaml' | 'json' | 'env';

/** Keeps the fields at or around `path`. A list, record or map stays whole. */
function narrowed(node: Resolved, path: string): Resolved {
  if (!node.field.fields) return node;
  const near = node.children.filter((child) => isWithin(child.path, path) || isWithin(path, child.path));
  return { ...node, children: near.map((child) => narrowed(child, path)) };
}

/** The path as `explain` shows it, with `*` for a key that is part of a secret. */
function shownPath({ path, row, children }: Resolved): string {
  if (row || !children[0]) return row?.path ?? path;
  return shownPath(children[0]).slice(0, path.length - children[0].path.length);
}

/** The effective configuration as a file that loads back the same, and a note for each field that it leaves out. */
export async function writeEffective(
  { manager, schema }: Project,
  format: FileFormat,
  path: string,
): Promise<{ text: string; notes: string[] }> {
  const root = narrowed(await resolveShape(manager, schema), path);
  const notes = new Set<string>();
  const leaveOut: LeaveOut = (node, reason) =>
    void notes.add(printable(`Left out ${shownPath(node) || 'everything'}: ${reason}`));

  let text = '';
  if (format === 'env') {
    manager.generateDocumentation(schema, { generate: (doc) => (text = envText(root, doc, leaveOut)) });
  } else {
    const data = dataOf(root, leaveOut, format === 'json') ?? new Map();
    text = format === 'json' ? `${jsonText(data, '')}\n` : yamlText(data);
  }
  return { text, notes: [...notes] };
}
