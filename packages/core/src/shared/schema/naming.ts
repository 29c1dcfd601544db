import type { AnyOptions } from '../contracts/options.js';
import { barePrefix, joinName, upperSnake } from '../text/names.js';
import { listOf } from '../values/plain.js';
import { refuseSchema } from './schema-error.js';

/** What a group or collection hands down to a declaration in it. */
export interface Inherited {
  readonly path: string;
  /** Absent around the top level, which has no key. */
  readonly keys?: readonly string[];
  /** The levels of the derived variable. */
  readonly stem: readonly string[];
  /** What the names inside an item follow, such as `SERVERS` and `<N>`. */
  readonly itemLevels: readonly string[];
  readonly secret?: boolean;
  readonly public?: boolean;
  readonly unprefixed?: boolean;
  readonly undeclared?: boolean;
}

/** What a declaration is called in the result, in files and in variables, and what it has inherited. */
export interface Naming extends Inherited {
  /** Its property in the result. */
  readonly name: string;
  /** Its key in a file. */
  readonly key: string;
  readonly keys: readonly string[];
}

export const TOP: Inherited = { path: '', stem: [], itemLevels: [] };

export const LIST_HOLE = '<n>';
export const RECORD_HOLE = '<key>';

export function pathIn(outer: Inherited, name: string): string {
  const path = joinName(outer.path, name, '.');
  // Assigning it would set the result's prototype. As a `key` it is fine.
  if (name === '__proto__') refuseSchema(path, 'is not a field');
  return path;
}

export function namingOf(name: string, path: string, options: AnyOptions, outer: Inherited): Naming {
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
  };
}

/** A field's variables, each as its levels: those that its key tag or `env` gives, or else the derived one. */
export function variableLevelsOf(options: AnyOptions, { stem }: Naming, keyTag?: string): (readonly string[])[] {
  const exact = (keyTag === undefined ? undefined : options.tags?.[keyTag]) ?? options.env;
  return exact === undefined || exact === null ? [stem] : exactLevels(exact);
}

/** A name that is given whole is one level. */
export const exactLevels = (names: unknown): string[][] => listOf(names as string).map((name) => (name ? [name] : []));
