import type { Condition } from '../../shared/contracts/doc.js';
import type { AnyOptions } from '../../shared/contracts/options.js';
import { type Inherited, type Naming, namingOf, TOP } from '../../shared/schema/naming.js';
import { joinName } from '../../shared/text/names.js';
import { isPlainObject } from '../../shared/values/plain.js';

/** What a group hands down about the ways in which its settings depend on each other. */
interface Dependence {
  /** A group's `prefix` stands before its name. */
  readonly isPrefixed?: boolean;
  readonly when: readonly Condition[];
  /** What the `defaults` of each group around it have for this place. */
  readonly defaults: readonly { readonly ownerPath: string; readonly part: unknown }[];
  /** The name of the member that enables the group. */
  readonly enabledBy?: string;
}

/** What a group or collection hands down to a declaration in it. */
export interface Surroundings extends Inherited, Dependence {}

/** Where a declaration stands, and what it has inherited. */
export interface Position extends Naming, Dependence {
  readonly isSwitch: boolean;
}

export const OUTSIDE: Surroundings = { ...TOP, when: [], defaults: [] };

export function positionOf(name: string, path: string, options: AnyOptions, outer: Surroundings): Position {
  const isSwitch = name === outer.enabledBy;
  const isSwitched = outer.enabledBy !== undefined && !isSwitch;
  return Object.assign(namingOf(name, path, options, outer), {
    isPrefixed: Boolean(options.prefix) || outer.isPrefixed,
    when: isSwitched ? [...outer.when, { path: joinName(outer.path, `${outer.enabledBy}`, '.') }] : outer.when,
    defaults: defaultsFor(name, outer),
    enabledBy: options.enabledBy,
    isSwitch,
  });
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
