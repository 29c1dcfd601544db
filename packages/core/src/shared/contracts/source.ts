import type { FieldInfo } from './field-info.js';
import type { IssueCode } from './issue.js';

/** Where a key stands in its source. What is left out falls back to the source's `file` and to core's spelling. */
export interface Place {
  readonly key?: string;
  readonly file?: string;
  readonly line?: number;
}

/** What is wrong or doubtful about a value. The message starts with its verb, gives the fix, and never quotes the value. */
export interface Doubt {
  readonly code: IssueCode;
  readonly message: string;
}

/** What a source knows of one value beyond the value itself. */
export interface Annotation {
  /** The text as written, where the format changed it: `'1.10'` for the number 1.1. Read only when a field needs it. */
  readonly text?: string;
  /** Keeps the value out of issues and `explain`. */
  readonly secret?: boolean;
  /** It has a use of its own, as a YAML anchor does, so its key is not `unknown` when no field reads it. */
  readonly used?: boolean;
  /** Fails the load, but only if a field takes this value. */
  readonly problem?: Doubt;
  /**
   * Gives an advisory if a field takes this value, or is added to the error if the field refuses it.
   * A function is called only then, so it suits a check that is costly or depends on the field.
   */
  readonly advisory?: Doubt | ((field: FieldInfo) => Doubt | undefined);
}

/** A value with its annotation. `annotate` makes one, and it may stand wherever a source gives a value. */
export interface Annotated {
  readonly value: unknown;
  readonly annotation: Annotation;
}

interface SourceDetails {
  /** The file that the values come from. */
  readonly file?: string;
  /** Keeps all of its values out of issues and `explain`. */
  readonly secret?: boolean;
  /** Its text is meant as it stands, so no advisory is given about its values or names. */
  readonly verbatim?: boolean;
}

/** Text under names such as `DB_MAX_CONNS`. A `Map<string, string>` is one. */
export interface FlatSource extends SourceDetails {
  get(key: string): string | Annotated | undefined;
  /** It was written for this program, as a .env file is, so a name that is nearly a field's is pointed out. */
  readonly dedicated?: boolean;
  /** Its `get` ignores letter case, as the variables of Windows do. Read only when names are compared. */
  readonly caseless?: boolean;
  /** Lets core find new record keys, gaps in indexes and misspelt names. */
  keys?(): Iterable<string>;
  /** Called only for an issue or `explain`. */
  locate?(key: string): Place | undefined;
}

/** Nested data: plain objects or Maps with string keys, arrays and scalars. At a list field, a map of indexes patches the list below. */
export interface TreeSource extends SourceDetails {
  readonly tree: unknown;
  /** Its strings are untyped text, as a flat source's are, so that `field.json` parses them. */
  readonly untyped?: boolean;
  /** Called only for an issue or `explain`, with the keys as the tree spells them and indexes as text. */
  locate?(path: readonly string[]): Place | undefined;
  /** What to do about a key that no field reads, if the source knows better than a near name. Called as `locate` is. */
  adviseOnUnknown?(path: readonly string[]): string | undefined;
}

export type Source = FlatSource | TreeSource;
