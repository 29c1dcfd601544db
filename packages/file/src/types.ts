import type { Annotated, Issue, ValueProvider } from '@cfgstack/core';

/** Lets the operator name the file: by the flag, else the variable, else the default. */
export interface NamedFile {
  readonly flag?: string;
  /** The exact name of the variable. */
  readonly env?: string;
  readonly default?: string | URL;
}

export type OneFrom = string | URL | { readonly text: string | Uint8Array } | NamedFile;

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
  /** The directories in which to look for a relative path. The first that has it wins. */
  readonly searchPaths?: readonly (string | URL)[];
  /** Fills `${NAME}` from the environment, or from `values`. */
  readonly expand?: boolean | { readonly values: Readonly<Record<string, string | undefined>> };
}

/** The options of a format with nested keys. */
export interface TreeOptions extends FileOptions {
  /** Reads only this part of each file, such as `services.api`. */
  readonly section?: string;
}

/** The options of a format with variable names. */
export interface FlatOptions extends FileOptions {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
}

/** What a format's parser is given beside the text. An offset is an index into that text. */
export interface ParseContext<Options> {
  readonly options: Options;
  /** The file's directory, or the working directory for `{ text }`. */
  readonly directory: string;
  /** Refuses the file. The message must not quote it. The message of anything else that is thrown is withheld. */
  fail(message: string, offset?: number): never;
  /** Refuses the file for being nested deeper than the limit, if `depth` is. The top level is 1. */
  checkDepth(depth: number, offset?: number): void;
  warn(issue: Pick<Issue, 'code' | 'message' | 'key'>, offset?: number): void;
  /** Reads another file, relative to this one, and watches it along with this one. */
  readFile(path: string): string;
  /** Reads an environment variable. It is `secret` when a secret field has that name. */
  variable(name: string): { readonly value: string | undefined; readonly secret: boolean };
}

export interface ParsedTree {
  /**
   * Maps or plain objects, arrays and scalars; null for a file that sets nothing. The kit may change it in place.
   * A function stands for a value that is costly to get: it is called once, and only inside the `section` in use.
   */
  readonly tree: unknown;
  /** Where a key stands. Called only for an issue or `explain`. */
  offsetOf?(path: readonly string[]): number | undefined;
}

export interface ParsedFlat {
  readonly values: Map<string, string | Annotated>;
  /** Where a name stands. Called only for an issue or `explain`. */
  offsetOf?(path: readonly [name: string]): number | undefined;
}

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
  /** Gets decoded text whose lines end in `\n`. */
  parse(text: string, context: ParseContext<Options>): ParsedTree | ParsedFlat;
}

/** A function such as `yaml`. */
export interface FileProviderFactory<Options extends FileOptions = TreeOptions> {
  (from?: From, options?: Options): ValueProvider;
  readonly format: Format<Options>;
}

/** A format whose own options are not known here. */
export type AnyFormat = Format<FileOptions>;

export type AnyFileOptions = TreeOptions & FlatOptions;
