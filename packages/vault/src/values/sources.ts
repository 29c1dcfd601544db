import { type FieldInfo, foldKey, isAnnotated, type ReadContext, type Source, type TreeSource } from '@cfgstack/core';
import { type Target, targetOf } from '@cfgstack/remote';
import type { Reading } from '../kv.js';
import type { VaultOptions } from '../options.js';
import { answerFormat } from './format.js';

/** Reads the secret in the way that the options ask for. Its URL is the file in each address. */
export async function sourcesOf(reading: Reading, options: VaultOptions, context: ReadContext): Promise<Source[]> {
  const { url, text, isVersioned } = reading;
  const { path, key, flat, prefix, nesting, maxBytes } = options;
  const provider = answerFormat(isVersioned)({ text, file: url }, { flat, prefix, nesting, maxBytes });
  const sources = [await provider.read(context)].flat() as Source[];
  if (!key) return sources;

  const target = targetOf(key, context.fields);
  return (sources as TreeSource[]).map((source) => {
    if (takesWholeSecret(target)) {
      return placed(source, target, source.tree, (keys) => keys.slice(target.steps.length));
    }
    const members = (isAnnotated(source.tree) ? source.tree.value : source.tree) as Map<string, unknown>;
    const name = nameFor(target, [...members.keys()], context.fields);
    if (name === undefined) {
      const wanted = `${target.steps.at(-1)?.key} or value`;
      throw new Error(
        `the secret ${path} has no key ${wanted} to give to ${key}; add one, or name a group in the key option`,
      );
    }
    return placed(source, target, members.get(name), () => [name]);
  });
}

/** A secret always has keys and values. These fields take them all, and any other takes one value. */
function takesWholeSecret({ field }: Target): boolean {
  if (!field || field.fields || field.type === 'json') return true;
  return field.item !== undefined && field.type !== 'list';
}

/** The key that is named as the field is, or else `value`, or else the only one, if that is no other field's. */
function nameFor({ steps }: Target, names: readonly string[], topLevel: readonly FieldInfo[]): string | undefined {
  const own = steps.at(-1)?.key as string;
  // `vault kv put` replaces the whole secret, so `user` may be all that is left of a login.
  const siblings = steps.length > 1 ? (steps.at(-2)?.field?.fields ?? []) : topLevel;
  const isOfSibling = (name: string): boolean =>
    siblings.some(({ keys }) => foldKey(keys.at(-1) as string) === foldKey(name));
  const candidates = [
    names.filter((name) => name === own),
    names.filter((name) => foldKey(name) === foldKey(own)),
    names.filter((name) => name === 'value'),
    names.some(isOfSibling) ? [] : names,
  ];
  return candidates.find(({ length }) => length === 1)?.[0];
}

/** A source with only this value, at the target. `inSecret` turns a path in its tree into one in the secret. */
function placed(
  { file, untyped }: TreeSource,
  target: Target,
  value: unknown,
  inSecret: (path: readonly string[]) => readonly string[],
): TreeSource {
  return {
    file,
    untyped,
    secret: true,
    tree: target.treeOf(value),
    locate: (path) => ({ key: inSecret(path).join('.') || undefined }),
  };
}
