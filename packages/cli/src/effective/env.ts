import type { Doc } from '@cfgstack/core';
import { envDist } from '@cfgstack/env-dist';
import { escaped, printableLines } from '../terminal/printable.js';
import { dataOf, freeForm, isFreeForm, type LeaveOut, objectionTo, UNWRITABLE } from './data.js';
import { jsonText } from './json.js';
import type { Resolved } from './shape.js';

/** `NAME=value` as .env.dist quotes it, or `undefined` where a .env file has no harmless way to write it. */
function assignment(name: string, text: string): string | undefined {
  const fields = [{ path: '', keys: [], type: 'string', env: [name], required: false, example: text }];
  const file = envDist().generate({ groups: [{ path: '', keys: [], fields }] });
  const line = file.slice(file.indexOf(`\n${name}=`) + 1, -1);
  const isLost = text !== '' && line === `${name}=`;
  return /^[\w.-]+$/.test(name) && !isLost && printableLines(line) === line ? line : undefined;
}

function textOf(node: Resolved, leaveOut: LeaveOut): string | undefined {
  const { field, value } = node;
  const objection = objectionTo(node);
  if (objection) return leaveOut(node, objection);
  // A variable gives `field.schema` text, whatever it looks like.
  if (field.schema) return typeof value === 'string' && value ? value : leaveOut(node, UNWRITABLE);
  const data = isFreeForm(field) ? freeForm(value, true) : dataOf(node, leaveOut, true);
  if (data === undefined) return isFreeForm(field) ? leaveOut(node, UNWRITABLE) : undefined;
  // With these as escapes, single quotes can hold any JSON.
  return field.item || isFreeForm(field) ? jsonText(data).replace(/'|\$(?=\{)/g, escaped) : `${data}`;
}

/** One line for each field, under the name that the manager reads. A list, record or map is JSON. */
export function envText(root: Resolved, doc: Doc, leaveOut: LeaveOut): string {
  const names = new Map(doc.groups.flatMap(({ fields }) => fields.map(({ keys, env }) => [keys.join('\0'), env[0]])));
  const linesOf = (node: Resolved, keys: readonly string[]): string[] => {
    if (node.value === undefined) return [];
    if (node.field.fields) return node.children.flatMap((child) => linesOf(child, [...keys, child.key]));
    const text = textOf(node, leaveOut);
    if (text === undefined) return [];
    const line = assignment(names.get(keys.join('\0')) ?? '', text) ?? leaveOut(node, UNWRITABLE);
    return line ? [`${line}\n`] : [];
  };
  return linesOf(root, []).join('');
}
