import type { Doc } from '../docs/types.js';
import type { Issue, IssueCode } from '../issues/types.js';
import type { AnyOptions } from '../schema/options.js';

/**
 * A field or group of the schema, as plugins see it.
 * Inside a list or record, `<n>` and `<key>` stand for the index and the key (`<N>` and `<KEY>` in `env`).
 */
export interface FieldInfo {
  /** `'int'`, `'list'`, `'group'`, ... or the name given to `field.custom`. */
  readonly type: string;
  /** Its place in the result, such as `db.maxConns`. */
  readonly path: string;
  /** Its place in a file, one key a level. */
  readonly keys: readonly string[];
  /** Its variable names, without any provider's prefix. Empty for a group. */
  readonly env: readonly string[];
  /** It, or a group around it, is `secret`. */
  readonly secret?: boolean;
  /** A provider's prefix is left off its names. */
  readonly unprefixed?: boolean;
  readonly tags: Readonly<Record<string, unknown>>;
  /** The options as the schema gives them. */
  readonly options: AnyOptions;
  /** The field's own parser. Only a `field.custom` without `parse` has none. */
  readonly parse?: (text: string) => unknown;
  /** The choices of an enum. */
  readonly values?: readonly string[];
  /** The item of a list, record or map. */
  readonly item?: FieldInfo;
  /** The members of a group. */
  readonly fields?: readonly FieldInfo[];
}

/** Where a key stands in its source. What is left out falls back to the source's `file` and to core's spelling. */
export interface Place {
  readonly key?: string;
  readonly file?: string;
  readonly line?: number;
}

/** What a source knows of one value beyond the value itself. */
export interface Annotation {
  /** The text as written, where the format changed it: `'1.10'` for the number 1.1. Read only when a field needs it. */
  readonly text?: string;
  /** Keeps the value out of issues and `explain`. */
  readonly secret?: boolean;
  /** It has a use of its own, as a YAML anchor does, so its key is not `unknown` when no field reads it. */
  readonly used?: boolean;
  /** Fails the load, but only if a field takes this value. The message must not quote the value. */
  readonly problem?: { readonly code: IssueCode; readonly message: string };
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
}

/** Text under names such as `DB_MAX_CONNS`. A `Map<string, string>` is one. */
export interface FlatSource extends SourceDetails {
  get(key: string): string | Annotated | undefined;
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
}

export type Source = FlatSource | TreeSource;

/** An issue from a provider. Core adds the provider's name. */
type ProviderIssue = Omit<Issue, 'path' | 'provider'> & { readonly path?: string };

/** What a provider is given for one load. */
export interface ReadContext {
  /** The top-level fields and groups of the schema. */
  readonly fields: readonly FieldInfo[];
  /** All of the manager's providers, in priority order. */
  readonly providers: readonly ValueProvider[];
  /** This is `explain`: do not print or exit. */
  readonly explaining: boolean;
  /** What a DocGenerator would be given. */
  doc(): Doc;
  /** Gives a warning. */
  warn(issue: ProviderIssue): void;
  /** Fails the load, which still goes on to find its other problems. */
  fail(issue: ProviderIssue): void;
  /**
   * Says that the provider reads this variable, so that it is not reported as unknown.
   * An `exclusive` one, such as `DB_PASSWORD_FILE`, does not become a record's key either.
   */
  claim(name: string, exclusive?: boolean): void;
  /** Makes the load throw `error` itself, in place of a result or a `ConfigError`. */
  abort(error: Error): void;
}

/** Gives values to a manager. */
export interface ValueProvider {
  /** Names it in issues and `explain`. */
  readonly name: string;
  /** Called once a load. In a list of sources the first wins. Throwing fails the load. */
  read(context: ReadContext): Source | readonly Source[] | PromiseLike<Source | readonly Source[]>;
  /** Calls `onChange` whenever the values may have changed, and returns the function that stops it. */
  watch?(onChange: () => void, onError: (error: unknown) => void): () => void;
  /** Goes before the names asked of its flat sources. Docs take their names from the first that has one, even `''`. */
  readonly prefix?: string;
  /** How an operator sets the field here, such as `--db-url` or `db.url in config.yaml`; `''` if they cannot. */
  spell?(field: FieldInfo): string | undefined;
  /** Flags that it reads for itself, such as one that names its file. `args` accepts them and lists them in help. */
  readonly ownFlags?: readonly { readonly flag: string; readonly env?: string; readonly description: string }[];
  /** Tells other providers the value of a flag, named with its dashes. */
  flag?(name: string): string | undefined;
  /** Tells other providers the value of an environment variable, by its exact name. */
  variable?(name: string): string | undefined;
}

/** Reads the text of the fields that it knows. */
export interface ParserProvider {
  /** Asked once for each field and item of a schema. The parser throws to refuse the text. */
  get(field: FieldInfo): ((text: string) => unknown) | undefined;
}
