import { annotate, type FieldInfo, type ReadContext, type Source, type TreeSource } from '@cfgstack/core';
import { sourceOfKeys } from '@cfgstack/remote';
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

  const target = key ? fieldAt(key, context.fields) : undefined;
  // A key that names no field is left for core to point out.
  const keys = target?.keys ?? key?.split('.') ?? [];
  if (key && !target?.fields) return [singleValue(text, keys, secretId, context)];
  const sources = [await jsonTree(from).read(context)].flat() as TreeSource[];
  return sources.map((source) => movedUnder(keys, source));
}

function fieldAt(path: string, fields: readonly FieldInfo[] = []): FieldInfo | undefined {
  const field = fields.find((each) => `${path}.`.startsWith(`${each.path}.`));
  return !field || field.path === path ? field : fieldAt(path, field.fields);
}

function movedUnder(keys: readonly string[], source: TreeSource): TreeSource {
  return {
    ...source,
    tree: keys.reduceRight((inner, key) => new Map([[key, inner]]), source.tree),
    locate: (path) => source.locate?.(path.slice(keys.length)),
  };
}

function singleValue(text: string, keys: readonly string[], secretId: string, context: ReadContext): TreeSource {
  const value = hasMember(text, keys.at(-1) as string) ? annotate(text, { advisory: adviseOnWholeJson }) : text;
  return { ...sourceOfKeys([[`/${keys.join('/')}`, value]], '/', context), locate: () => ({ key: secretId }) };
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
