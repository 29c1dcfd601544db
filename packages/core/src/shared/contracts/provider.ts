import type { Doc } from './doc.js';
import type { FieldInfo } from './field-info.js';
import type { Issue } from './issue.js';
import type { FlatSource, Place, Source, TreeSource } from './source.js';

/** An issue from a provider. Core adds the provider's name. */
export type ProviderIssue = Omit<Issue, 'path' | 'provider'> & { readonly path?: string };

/** One source of a load, with the provider that gave it. */
export interface ProvidedSource {
  readonly provider: ValueProvider;
  readonly source: Source;
}

/** What a provider is given for one load. Core gives every member; those that are optional let a test leave them out. */
export interface ReadContext {
  /** The top-level fields and groups of the schema. */
  readonly fields: readonly FieldInfo[];
  /** All of the manager's providers, in priority order. */
  readonly providers: readonly ValueProvider[];
  /** This is `explain`: do not print or exit. */
  readonly explaining: boolean;
  /** What a DocGenerator would be given. */
  doc(): Doc;
  /** Gives a warning, or with `advisory: true` an advisory. */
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
  /** Aborted when the load's time is up or its caller cancels it. Stop any work then. */
  readonly signal?: AbortSignal;
  /** The program already runs on an earlier load. This one is async, so the provider may wait for a steady source. */
  readonly reloading?: boolean;
  /** The load's option of that name. A computed default may still read a field that it leaves out. */
  readonly only?: (field: FieldInfo) => boolean;
  /** The field or item that a variable sets, under any provider's prefix and in any letter case. */
  fieldOf?(variable: string): FieldInfo | undefined;
  /**
   * Calls back when every provider has answered, before any value is looked up. The first source wins.
   * An async load waits for a promise that the callback returns.
   */
  afterRead?(callback: (sources: readonly ProvidedSource[]) => unknown): void;
  /** In an `afterRead` callback: drops this provider's sources and issues, and calls its `read` again. */
  readAgain?(): void;
}

/**
 * A `Source` as `read` gives it. TypeScript cannot tell the two kinds apart in an object that is returned in place, and
 * types the parameter of its `locate` only if both kinds agree on that. Declare the kind to have the exact type.
 */
type Answer = (Omit<FlatSource, 'locate'> | Omit<TreeSource, 'locate'>) & {
  // biome-ignore lint/suspicious/noExplicitAny: a name in a flat source, and a list of keys in a tree
  locate?(keyOrPath: any): Place | undefined;
};

/** Gives values to a manager. */
export interface ValueProvider {
  /** Names it in issues and `explain`. */
  readonly name: string;
  /** Called once a load. In a list of sources the first wins. Throwing fails the load. */
  read(context: ReadContext): Answer | readonly Answer[] | PromiseLike<Answer | readonly Answer[]>;
  /** Calls `onChange` whenever the values may have changed, and returns the function that stops it. */
  watch?(onChange: () => void, onError: (error: unknown) => void): () => void;
  /** Goes before the names asked of its flat sources. Docs take their names from the first that has one, even `''`. */
  readonly prefix?: string;
  /** Stands between the levels of its flat names, as `__` does in `DB__MAX_CONNS`. Its sources need `keys`. */
  readonly nesting?: string;
  /** How an operator sets the field here, such as `--db-url` or `db.url in config.yaml`; `''` if they cannot. */
  spell?(field: FieldInfo): string | undefined;
  /** Flags that it reads for itself, such as one that names its file. `args` accepts them and lists them in help. */
  readonly ownFlags?: readonly { readonly flag: string; readonly env?: string; readonly description: string }[];
  /** Variables that choose what it reads, such as one that names its file or profile. */
  readonly ownVariables?: readonly string[];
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
