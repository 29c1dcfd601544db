import type { FlatSource } from '../../shared/contracts/source.js';
import type { Spelling } from '../../shared/schema/variables.js';
import { barePrefix, foldKey } from '../../shared/text/names.js';

/** How the names of one flat source are built and compared. */
export interface NameStyle {
  /** The provider's prefix, less its last `_`. */
  readonly prefix: string;
  /** What stands between two levels. */
  readonly joint: string;
  /** A name has many spellings, and a record's key is one level. Otherwise a key may hold the joint. */
  readonly isNested: boolean;
  /** Whether each name is its own id. */
  isExact(): boolean;
  /** Names that mean the same have the same id. */
  idOf(name: string): string;
  /** What follows the prefix, or `undefined` if the name does not start with one. */
  afterPrefix(name: string): string | undefined;
}

export function nameStyleOf({ prefix, nesting }: Spelling, source: FlatSource): NameStyle {
  return nesting ? nestedStyle(barePrefix(prefix), nesting) : plainStyle(barePrefix(prefix), source);
}

function plainStyle(prefix: string, source: FlatSource): NameStyle {
  let isCaseless: boolean | undefined;
  function isExact(): boolean {
    isCaseless ??= source.caseless === true;
    return !isCaseless;
  }
  const idOf = (name: string): string => (isExact() ? name : name.toUpperCase());
  function afterPrefix(name: string): string | undefined {
    return prefix && idOf(name).startsWith(idOf(`${prefix}_`)) ? name.slice(prefix.length + 1) : undefined;
  }
  return { prefix, joint: '_', isNested: false, isExact, idOf, afterPrefix };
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
    const levels = (rest ?? name).split(joint).map(foldKey).join('_');
    return rest === undefined ? levels : `${start}-${levels}`;
  }
  return { prefix, joint, isNested: true, isExact: () => false, idOf, afterPrefix };
}
