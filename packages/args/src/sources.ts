import type { FieldInfo, ReadContext, TreeSource } from '@cfgstack/core';
import type { Target } from './flags.js';

export interface Setting extends Target {
  readonly flag: string;
  readonly text: string;
}

/** Repeated flags add up. Each is split as it would be alone, unless the items are structures, which take one each. */
function collect({ type, item, parse }: FieldInfo, texts: readonly string[]): unknown {
  const isStructure = item?.fields || item?.item || item?.type === 'json' || item?.type === 'schema';
  const asItem = (text: string): boolean => type === 'list' && !!isStructure && text.trimStart().startsWith('{');
  if (texts.length === 1 && !asItem(texts[0] as string)) return texts[0];
  const parts: unknown[] = [];
  for (const text of texts) {
    try {
      const part = type === 'list' && item?.item ? [text] : parse?.(asItem(text) ? `[${text}]` : text.trim());
      if (Array.isArray(part) !== (type === 'list')) return text;
      parts.push(part);
    } catch {
      // Core splits it again, and reports what is wrong with it.
      return text;
    }
  }
  return type === 'list' ? parts.flat() : new Map(parts.flatMap((part) => [...(part as Map<string, unknown>)]));
}

function choose(settings: readonly Setting[], context: ReadContext): [Setting, unknown] {
  const first = settings[0] as Setting;
  if (first.field.item)
    return [
      first,
      collect(
        first.field,
        settings.map(({ text }) => text),
      ),
    ];
  const rank = Math.min(...settings.map((setting) => setting.rank));
  const chosen = settings.findLast((setting) => setting.rank === rank) as Setting;
  if (settings.some(({ text }) => text !== chosen.text)) {
    const message = `is given more than once, and the last ${chosen.flag} wins; remove the others`;
    context.warn({
      code: 'ambiguous',
      path: chosen.depth ? chosen.keys.join('.') : chosen.field.path,
      key: chosen.flag,
      message,
    });
  }
  return [chosen, chosen.text];
}

/** One tree for each depth, the deepest first, so that `--servers.0.port` patches a `--servers` beside it. */
export function toSources(settings: readonly Setting[], context: ReadContext): TreeSource[] {
  const byPlace = new Map<string, Setting[]>();
  for (const setting of settings) {
    const place = JSON.stringify(setting.keys);
    if (!byPlace.get(place)?.push(setting)) byPlace.set(place, [setting]);
  }

  const levels: { tree: Map<string, unknown>; flags: Map<string, string> }[] = [];
  for (const repeats of byPlace.values()) {
    const [{ keys, depth, flag }, value] = choose(repeats, context);
    levels[depth] ??= { tree: new Map(), flags: new Map() };
    let { tree: parent, flags } = levels[depth];
    for (const [index, key] of keys.entries()) {
      flags.set(JSON.stringify(keys.slice(0, index + 1)), flag);
      if (index === keys.length - 1) parent.set(key, value);
      else parent = (parent.get(key) ?? parent.set(key, new Map()).get(key)) as Map<string, unknown>;
    }
  }

  return levels
    .filter(Boolean)
    .reverse()
    .map(({ tree, flags }) => ({
      tree,
      untyped: true,
      locate: (path) => ({
        key: path.map((_, index) => flags.get(JSON.stringify(path.slice(0, index + 1)))).findLast(Boolean),
      }),
    }));
}
