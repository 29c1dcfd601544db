import type { Annotated, FieldInfo, Issue, OptionType, ValueProvider } from '@cfgstack/core';

/** Where the operator makes a choice. The flag wins over the variable. */
export interface Choice {
  readonly flag?: string;
  /** The exact name of the variable. */
  readonly env?: string;
}

/** Lets the operator name the file: by the flag, else the variable, else the default. */
export interface NamedFile extends Choice {
  readonly default?: string | URL;
  /** Stands between several files, of which the last wins: `','`, or `path.delimiter` as in `PATH`. */
  readonly separator?: string;
}

/** Lets the operator choose profiles, several with commas: by the flag, else the variable, else the default. */
export interface ProfileChoice extends Choice {
  readonly default?: string | readonly string[];
  /** All of the profiles that there are. Any other is an error, and these need no file. */
  readonly known?: readonly string[];
}

/** A file's content, from somewhere other than the disk. */
export interface GivenText {
  readonly text: string | Uint8Array;
  /** What to call it in addresses, such as the URL that it came from. Text with such a name cannot read other files. */
  readonly file?: string;
}

export type OneFrom = string | URL | GivenText | NamedFile;

export type Variables = Readonly<Record<string, string | undefined>>;

/** A path, a file URL, a directory, text, a file that the operator names, or a list of these. Later ones override. */
export type From = OneFrom | readonly OneFrom[];

export interface DecodeOptions {
  /** The encoding of a file without a byte-order mark, such as `windows-1252`. UTF-8 and UTF-16 need none. */
  readonly encoding?: string;
  /** The largest file that is read. The default is 16 MiB. */
  readonly maxBytes?: number;
}

/** The options of every format. */
export interface FileOptions extends DecodeOptions {
  /** An absent file sets nothing. Any other fault is still an error. */
  readonly optional?: boolean;
  /** The directories in which to look for a relative path. The first that has it wins, and unset ones are passed over. */
  readonly searchPaths?: readonly (string | URL | undefined)[];
  /** Fills `${NAME}` from the environment, or from `values`. With `bare`, `$NAME` too. */
  readonly expand?: boolean | { readonly values?: Variables; readonly bare?: boolean };
  /** What `{profile}` stands for in a path. Of several, later ones win. With no `from`, it adds the usual overlays. */
  readonly profile?: string | readonly (string | undefined)[] | ProfileChoice | undefined;
}

/** The options of a format with nested keys. */
export interface TreeOptions extends FileOptions {
  /** Reads only this part of each file, such as `services.api`. */
  readonly section?: string;
  /** Its keys are variable names, such as `DB_HOST`. */
  readonly flat?: boolean;
  /** With `flat`, goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** With `flat`, joins the levels of a name, such as the `__` of `DB__MAX_CONNS`. */
  readonly nesting?: string;
}

/** The options of a format with variable names. */
export interface FlatOptions extends FileOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Joins the levels of a name, such as the `__` of `DB__MAX_CONNS`. */
  readonly nesting?: string;
}

/** The way to the disk during one reading. */
export interface FileAccess {
  /** Watches a path, which need not exist, and gives the path at which to read it. Call it first. */
  follow(path: string): string;
  /** Watches a directory, and gives the names in it. It throws as `readdirSync` does. */
  list(directory: string): string[];
}

/** What a format's parser is given beside the text. An offset is an index into that text. */
export interface ParseContext<Options> {
  readonly options: Options;
  /** The file's path, or what given text is called. */
  readonly file?: string;
  /** The top-level fields and groups of the schema. */
  readonly fields?: readonly FieldInfo[];
  /** The file's directory, or the working directory for `{ text }`. */
  readonly directory: string;
  /** Refuses the file. The message must not quote it. The message of anything else that is thrown is withheld. */
  fail(message: string, offset?: number): never;
  /** Refuses the file for being nested deeper than the limit, if `depth` is. The top level is 1. */
  checkDepth(depth: number, offset?: number): void;
  warn(issue: Pick<Issue, 'code' | 'message' | 'key' | 'advisory'>, offset?: number): void;
  /** Reads another file, relative to this one, and watches it along with this one. */
  readFile(path: string): string;
  /** Watches a path, which need not exist, and gives the path at which to read it with `readTextFile`. */
  follow?(path: string): string;
  /** The field or item that a full variable name sets. */
  fieldOf?(variable: string): FieldInfo | undefined;
  /** Reads a variable that is the format's own setting, such as a key, as the manager's providers see it. */
  ownVariable?(name: string): string | undefined;
  /** Reads an environment variable. It is `secret` when a secret field has that name. */
  variable(name: string): { readonly value: string | undefined; readonly secret: boolean };
}

export interface ParsedTree {
  /**
   * Maps or plain objects, arrays and scalars; null for a file that sets nothing. The kit may change it in place.
   * A function stands for a value that is costly to get: it is called once, and only inside the `section` in use.
   */
  readonly tree: unknown;
  /** Its strings are untyped text, as in an INI file, so that `field.json` parses them. */
  readonly untyped?: boolean;
  /** Where a key stands. Called only for an issue or `explain`. */
  offsetOf?(path: readonly string[]): number | undefined;
}

export interface ParsedFlat {
  readonly values: Map<string, string | Annotated>;
  /** Where a name stands. Called only for an issue or `explain`. */
  offsetOf?(path: readonly [name: string]): number | undefined;
  /** For the few names that a variable may override by mistake. */
  readonly overrideChecks?: ReadonlyMap<string, OverrideCheck>;
}

/** An environment variable that wins over a file's value of the same name. */
export interface Override {
  readonly text: string;
  /** The field that it sets. */
  readonly field: FieldInfo;
  /** Reads another variable from the same provider. */
  variable(name: string): string | undefined;
}

/** Gives the message of an advisory at the file's line, if there is cause for one. It must not quote the value. */
export type OverrideCheck = (override: Override) => string | undefined;

/**
 * How another tool reads a set of flat files. Under any convention `$NAME` is a reference, the format reads `\$` as
 * text, and a name counts only in the last file that has it, even if it is empty there.
 */
export interface Convention {
  /** The tool, as messages name it. */
  readonly tool: string;
  /** What is added to the usual file's name for each further file, lowest priority first. It may hold `{profile}`. */
  overlays(profiles: readonly string[]): readonly string[];
  /** A reference finds the names of the files that its own file overrides. */
  readonly seesLowerFiles: boolean;
}

/** Either kind. They share one `offsetOf` here, so that its parameter needs no annotation. */
export type Parsed = ParsedTree | (Omit<ParsedFlat, 'offsetOf'> & Pick<ParsedTree, 'offsetOf'>);

/** A file format: little more than a parser. */
export interface Format<Options extends FileOptions = TreeOptions> {
  /** The provider's name. */
  readonly name: string;
  /** With their dots, the usual one first. */
  readonly extensions: readonly string[];
  /** The file to look for when none is named. The default is `config` with each extension. */
  readonly defaultFile?: string;
  /** `parse` gives `values`, not a `tree`. */
  readonly flat?: boolean;
  /** A carriage return without a line feed is an error, where it would otherwise end a line. */
  readonly forbidsLoneCr?: boolean;
  /** The names of its own options, even if there are none. Any other option then gives an advisory. */
  readonly options?: readonly string[];
  /** What its own options may be. One of another type gives an advisory, or the error if the reading fails. */
  readonly optionTypes?: Readonly<Record<string, readonly OptionType[]>>;
  /** The tool whose files, order and references these options ask for, if any. */
  conventionOf?(options: Options): Convention | undefined;
  /** Gets decoded text whose lines end in `\n`. */
  parse(text: string, context: ParseContext<Options>): Parsed;
  /** Changes what `parse` gave, as decrypting does, before `section` and `expand`. If async, so is the provider. */
  refine?(parsed: Parsed, context: ParseContext<Options>): Parsed | PromiseLike<Parsed>;
}

/** A function such as `yaml`. */
export interface FileProviderFactory<Options extends FileOptions = TreeOptions> {
  (from?: From, options?: Options): ValueProvider;
  readonly format: Format<Options>;
}

/** A format whose own options are not known here. */
export type AnyFormat = Format<FileOptions>;

export type AnyFileOptions = TreeOptions & FlatOptions & { readonly lenient?: boolean };
