import { annotate, type Doubt, type FieldInfo, type ReadContext, type TreeSource } from '@cfgstack/core';
import { type Choice, choose, pathOf, type Setting } from './choose.js';
import { doubtAbout } from './doubts.js';
import type { Arity } from './scan.js';

/** The values at one depth, and the flag behind each place on the way to them. */
interface Level {
  readonly tree: Map<string, unknown>;
  readonly flags: Map<string, string>;
}

/** One tree for each depth, the deepest first, so that `--servers.0.port` patches a `--servers` beside it. */
export function toSources(settings: readonly Setting[], arity: Arity, context: ReadContext): TreeSource[] {
  const byPlace = new Map<string, Setting[]>();
  for (const setting of settings) {
    const place = JSON.stringify(setting.keys);
    if (!byPlace.has(place)) byPlace.set(place, []);
    byPlace.get(place)?.push(setting);
  }

  const levels: Level[] = [];
  for (const repeats of byPlace.values()) {
    const choice = choose(repeats, context);
    const { setting } = choice;
    const outer = placesTo(setting.keys.slice(0, -1)).map((place) => byPlace.get(place)?.[0]);
    const whole = outer.find((other) => other?.depth === setting.depth);
    if (whole) {
      const message = `${setting.flag} cannot be given with ${whole.flag}, which sets all of its group; remove one`;
      context.fail({ code: 'ambiguous', path: pathOf(setting), key: setting.flag, message });
      continue;
    }
    const level = levels[setting.depth] ?? { tree: new Map(), flags: new Map() };
    levels[setting.depth] = level;
    put(level, setting, annotated(choice, arity));
  }
  return levels.filter(Boolean).reverse().map(sourceOf);
}

function annotated({ value, used }: Choice, arity: Arity): unknown {
  if (value === null) return value;
  const advisory = (field: FieldInfo): Doubt | undefined =>
    used.map(({ text }) => doubtAbout(text, field, arity)).find(Boolean);
  return annotate(value, { advisory, secret: used.some(({ mayHoldSecret }) => mayHoldSecret) });
}

function put({ tree, flags }: Level, { keys, flag }: Setting, value: unknown): void {
  for (const place of placesTo(keys)) flags.set(place, flag);
  let parent = tree;
  for (const key of keys.slice(0, -1)) {
    if (!parent.has(key)) parent.set(key, new Map());
    parent = parent.get(key) as Map<string, unknown>;
  }
  parent.set(keys.at(-1) as string, value);
}

function sourceOf({ tree, flags }: Level): TreeSource {
  const flagAt = (keys: readonly string[]): string | undefined =>
    placesTo(keys)
      .map((place) => flags.get(place))
      .findLast(Boolean);
  return { tree, untyped: true, locate: (keys) => ({ key: flagAt(keys) }) };
}

/** Each place from the top down to these keys, as text that can be a map's key. */
function placesTo(keys: readonly string[]): string[] {
  return keys.map((_, index) => JSON.stringify(keys.slice(0, index + 1)));
}
