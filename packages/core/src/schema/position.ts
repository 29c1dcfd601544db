import type { Condition } from '../contracts/doc.js';
import type { AnyOptions } from '../contracts/options.js';
import { barePrefix, joinName, upperSnake } from '../text/names.js';
import { isPlainObject } from '../values/plain.js';
import { refuseSchema } from './schema-error.js';

/** What a group or collection hands down to a declaration in it. */
export interface Surroundings {
  readonly path: string;
  /** `undefined` around the top level, which has no key. */
  readonly keys: readonly string[] | undefined;
  /** The levels of the derived variable. */
  readonly stem: readonly string[];
  readonly itemLevels: readonly string[];
  readonly secret: boolean | undefined;
  readonly public: boolean | undefined;
  readonly unprefixed: boolean | undefined;
  readonly undeclared?: boolean;
  readonly isPrefixed: boolean;
  readonly when: readonly Condition[];
  /** What the `defaults` of each group around it have for this place. */
  readonly defaults: readonly { readonly ownerPath: string; readonly part: unknown }[];
  /** The name of the member that enables the group. */
  readonly enabledBy: string | undefined;
}

/** Where a declaration stands, and what it has inherited. */
export interface Position extends Surroundings {
  readonly name: string;
  readonly key: string;
  readonly keys: readonly string[];
  readonly isSwitch: boolean;
}

export const OUTSIDE: Surroundings = {
  path: '',
  keys: undefined,
  stem: [],
  itemLevels: [],
  secret: undefined,
  public: undefined,
  unprefixed: undefined,
  isPrefixed: false,
  when: [],
  defaults: [],
  enabledBy: undefined,
};

export const LIST_HOLE = '<n>';
export const RECORD_HOLE = '<key>';

export function positionOf(name: string, path: string, options: AnyOptions, outer: Surroundings): Position {
  const key = options.key ?? name;
  // A variable can name a driver's `bootstrap.servers` only with its dot.
  const derived = outer.undeclared && key.includes('.') ? key : upperSnake(key);
  const level = name === LIST_HOLE || name === RECORD_HOLE ? '' : barePrefix(options.prefix ?? derived);
  const secret = options.secret || outer.secret;
  const isPublic = options.public ?? outer.public;
  if (isPublic && secret) refuseSchema(path, 'is both public and secret; remove one, or move it out of its group');
  if (outer.itemLevels.length > 0 && Boolean(isPublic) !== Boolean(outer.public)) {
    refuseSchema(path, 'has public inside an item; put it on the list or record');
  }
  const isSwitch = name === outer.enabledBy;
  const isSwitched = outer.enabledBy !== undefined && !isSwitch;
  return {
    name,
    path,
    key,
    keys: outer.keys ? [...outer.keys, key] : [],
    stem: level === '' ? outer.stem : [...outer.stem, level],
    itemLevels: outer.itemLevels,
    secret,
    public: isPublic,
    unprefixed: options.unprefixed || outer.unprefixed,
    undeclared: outer.undeclared,
    isPrefixed: Boolean(options.prefix) || outer.isPrefixed,
    when: isSwitched ? [...outer.when, { path: joinName(outer.path, `${outer.enabledBy}`, '.') }] : outer.when,
    defaults: defaultsFor(name, outer),
    enabledBy: options.enabledBy,
    isSwitch,
  };
}

function defaultsFor(name: string, { defaults }: Surroundings): Surroundings['defaults'] {
  if (defaults.length === 0) return defaults;
  return defaults.flatMap(({ ownerPath, part }) =>
    isPlainObject(part) && Object.hasOwn(part, name) ? { ownerPath, part: part[name] } : [],
  );
}

/** Adds a group's own `defaults` to those that it hands down. */
export function withDefaults(position: Position, { defaults }: AnyOptions): Position {
  if (!defaults) return position;
  return { ...position, defaults: [...position.defaults, { ownerPath: position.path, part: defaults }] };
}
