import type { Spelling } from '../schema/variables.js';
import { barePrefix, fold } from '../text/names.js';

/** How the names of one flat source are built and compared. */
export interface NameStyle {
  /** The provider's prefix, less its last `_`. */
  readonly prefix: string;
  /** What stands between two levels. */
  readonly joint: string;
  /** Only the very name sets a field, so the source can be asked for it directly. */
  readonly isExact: boolean;
  /** A record's key is one level. Otherwise it may hold the joint. */
  readonly isNested: boolean;
  /** Names that mean the same have the same id. */
  idOf(name: string): string;
  /** What follows the prefix, or `undefined` if the name does not start with one. */
  afterPrefix(name: string): string | undefined;
}

export function nameStyleOf({ prefix, nesting }: Spelling): NameStyle {
  return nesting ? nestedStyle(barePrefix(prefix), nesting) : exactStyle(barePrefix(prefix));
}

function exactStyle(prefix: string): NameStyle {
  return {
    prefix,
    joint: '_',
    isExact: true,
    isNested: false,
    idOf: (name) => name,
    afterPrefix: (name) => (prefix && name.startsWith(`${prefix}_`) ? name.slice(prefix.length + 1) : undefined),
  };
}

/** Each level is matched as a file's key is, and the prefix may end in `_` or `__`. */
function nestedStyle(prefix: string, joint: string): NameStyle {
  const start = `${barePrefix(prefix).toLowerCase()}_`;
  function afterPrefix(name: string): string | undefined {
    if (!prefix || !name.toLowerCase().startsWith(start)) return undefined;
    return name.slice(start.length).replace(/^_/, '');
  }
  function idOf(name: string): string {
    const rest = afterPrefix(name);
    const levels = (rest ?? name).split(joint).map(fold).join('_');
    return rest === undefined ? levels : `${start}-${levels}`;
  }
  return { prefix, joint, isExact: false, isNested: true, idOf, afterPrefix };
}
