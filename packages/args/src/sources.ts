import { annotate, type Doubt, type FieldInfo, type ReadContext, type TreeSource } from '@cfgstack/core';
import { type Choice, choose, type Setting } from './choose.js';
import { doubtAbout } from './doubts.js';
import { isDamagedObject } from './objects.js';
import type { Arity } from './scan.js';
import { pathOf } from './table.js';

/** Values of which none is a part of another, and the flag behind each place on the way to them. */
interface Level {
  readonly depth: number;
  readonly reach: number;
  readonly tree: Map<string, unknown>;
  readonly flags: Map<string, string>;
}

/** One tree for each level, the innermost first, so that `--servers.0.port` patches a `--servers` beside it. */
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
    const whole = outer.find((other) => other?.depth === setting.depth && !takesPatches(other));
    if (whole) {
      const message = `${setting.flag} cannot be given with ${whole.flag}, which sets all of its group; remove one`;
      context.fail({ code: 'ambiguous', path: pathOf(setting), key: setting.flag, message });
      continue;
    }
    put(levelFor(setting, levels), setting, annotated(choice, arity));
  }
  return levels.sort((one, other) => other.depth - one.depth || other.reach - one.reach).map(sourceOf);
}

/** A group's JSON object, or an open group's key, which may be one. A flag for a part of it wins. */
function takesPatches({ field, text }: Setting): boolean {
  return Boolean(field.undeclared) || (field.fields !== undefined && text !== 'null');
}

function levelFor(setting: Setting, levels: Level[]): Level {
  const { depth, keys } = setting;
  const reach = takesPatches(setting) ? keys.length : Number.MAX_SAFE_INTEGER;
  let level = levels.find((each) => each.depth === depth && each.reach === reach);
  if (!level) {
    level = { depth, reach, tree: new Map(), flags: new Map() };
    levels.push(level);
  }
  return level;
}

function annotated({ value, used }: Choice, arity: Arity): unknown {
  if (value === null) return value;
  const advisory = (field: FieldInfo): Doubt | undefined =>
    used.map(({ text }) => doubtAbout(text, field, arity)).find(Boolean);
  const secret = used.some((each) => each.mayHoldSecret || (takesPatches(each) && isDamagedObject(each.text)));
  return annotate(value, { advisory, secret });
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
