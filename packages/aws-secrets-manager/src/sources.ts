import {
  advisoryForRawText,
  annotate,
  type FieldInfo,
  type ReadContext,
  type Source,
  type TreeSource,
} from '@cfgstack/core';
import { type Target, targetOf } from '@cfgstack/remote';
import { jsonTree, jsonVariables } from './json.js';
import type { SecretsManagerOptions } from './options.js';

/** Reads the secret's text in the way that the options ask for. */
export async function sourcesOf(text: string, options: SecretsManagerOptions, context: ReadContext): Promise<Source[]> {
  const sources = await readAsAsked(text, options, context);
  return sources.map((source) => ({ ...source, secret: true }));
}

async function readAsAsked(text: string, options: SecretsManagerOptions, context: ReadContext): Promise<Source[]> {
  const { secretId, key, flat, prefix } = options;
  const from = { text, file: secretId };
  if (flat) return [await jsonVariables(from, { prefix }).read(context)].flat();

  const target = key ? targetOf(key, context.fields) : undefined;
  if (target && !isGroup(target)) return [singleValue(text, target, secretId)];
  const sources = [await jsonTree(from).read(context)].flat() as TreeSource[];
  return target ? sources.map((source) => movedUnder(target, source)) : sources;
}

/** Whatever is in a list or record takes text, from which core reads an item's JSON. */
const isGroup = ({ field, steps }: Target): boolean => !!field?.fields && !steps.some(({ isItem }) => isItem);

function movedUnder({ steps, treeOf }: Target, source: TreeSource): TreeSource {
  return { ...source, tree: treeOf(source.tree), locate: (path) => source.locate?.(path.slice(steps.length)) };
}

function singleValue(text: string, { steps, treeOf }: Target, secretId: string): TreeSource {
  const advisory = hasMember(text, steps.at(-1)?.key as string) ? adviseOnWholeJson : advisoryForRawText(text);
  const value = advisory ? annotate(text, { advisory }) : text;
  return { tree: treeOf(value), untyped: true, locate: () => ({ key: secretId }) };
}

/** AWS's console stores even one password as `{"password": "..."}`. */
function hasMember(text: string, name: string): boolean {
  try {
    return Object.keys(JSON.parse(text)).some((member) => member.toLowerCase() === name.toLowerCase());
  } catch {
    return false;
  }
}

function adviseOnWholeJson({ type }: FieldInfo) {
  const message =
    "is the whole JSON of a secret that has a member of this name; give the field's group as key, or no key";
  return type === 'string' ? ({ code: 'ambiguous', message } as const) : undefined;
}
