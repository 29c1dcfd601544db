import type { ReadContext } from '@cfgstack/core';
import { readVariable } from '../choose/surroundings.js';
import { node } from '../disk/node.js';
import { readTextFile } from '../disk/read.js';
import { Fault, MAX_DEPTH, TOO_DEEP } from '../fault.js';
import type { Environment } from '../references/environment.js';
import type { AnyFileOptions, AnyFormat, Convention, FileAccess, ParseContext, Parsed } from '../types.js';
import { decode, isUtf8InDisguise, withPlainLineEnds } from './decode.js';
import { lineFinder } from './lines.js';
import { pasteDamage } from './paste-damage.js';
import { checkSize, checkTextSize } from './size.js';

/** What the files of one provider share during one load. */
export interface Reading {
  readonly options: AnyFileOptions;
  readonly context: ReadContext;
  readonly access: FileAccess;
  readonly environment: Environment;
  readonly convention: Convention | undefined;
}

/** A file's content, or text in its place. */
export interface Input {
  readonly content: string | Uint8Array;
  /** The path, or what given text is called. */
  readonly file?: string;
  readonly isOnDisk: boolean;
}

export interface ParsedFile {
  readonly file: string | undefined;
  readonly text: string;
  readonly parsed: Parsed;
  lineOf(path: readonly string[]): number | undefined;
}

type LineAt = ReturnType<typeof lineFinder>;

/** Decodes and parses. It is async only if the format's `refine` is. */
export function parseInput(input: Input, format: AnyFormat, reading: Reading): ParsedFile | Promise<ParsedFile> {
  const text = withPlainLineEnds(textOf(input, reading), format.forbidsLoneCr);
  const lineAt = lineFinder(text);
  const context = parseContextOf(input, text, lineAt, reading);

  function finish(parsed: Parsed): ParsedFile {
    return { file: input.file, text, parsed, lineOf: (path) => lineAt(parsed.offsetOf?.(path)) };
  }

  // Parser libraries quote the text around a mistake, and that may be a secret.
  function withhold(error: unknown): never {
    throw error instanceof Fault ? error : new Fault(`is not valid ${format.name}; check its syntax`);
  }

  try {
    const parsed = format.parse(text, context);
    const refined = format.refine ? format.refine(parsed, context) : parsed;
    return 'then' in refined ? Promise.resolve(refined).then(finish, withhold) : finish(refined);
  } catch (error) {
    return withhold(error);
  }
}

function textOf({ content, file }: Input, { options, context }: Reading): string {
  if (typeof content === 'string') {
    checkTextSize(content, options.maxBytes);
    return content.replace(/^\ufeff/, '');
  }
  checkSize(content.byteLength, options.maxBytes);
  const text = decode(content, options.encoding);
  if (options.encoding && isUtf8InDisguise(content, text)) {
    const message = `${file ?? 'the text'} looks like UTF-8 but is read as ${options.encoding}; remove the encoding option`;
    context.warn({ code: 'ambiguous', message, file });
  }
  return text;
}

function parseContextOf(input: Input, text: string, lineAt: LineAt, reading: Reading): ParseContext<AnyFileOptions> {
  const { file, isOnDisk } = input;
  const { options, context, access, environment } = reading;
  const directory = file && isOnDisk ? node.path.dirname(file) : '.';

  function fail(message: string, offset?: number): never {
    const damage = offset !== undefined && pasteDamage(text, offset);
    throw new Fault(damage ? `${message}\nthe line has ${damage}` : message, lineAt(offset));
  }

  function readFile(path: string): string {
    if (file && !isOnDisk) throw new Fault('names a file, which text from elsewhere may not read; put its value there');
    try {
      return readTextFile(access.follow(node.path.resolve(directory, path)), options);
    } catch (error) {
      throw new Fault(`names ${path}, which ${(error as Fault).message}`);
    }
  }

  return {
    options,
    file,
    directory,
    fail,
    readFile,
    follow: access.follow,
    fields: context.fields,
    fieldOf: (variable) => context.fieldOf?.(variable),
    variable: environment.variable,
    ownVariable: (name) => readVariable(name, context),
    checkDepth: (depth, offset) => void (depth > MAX_DEPTH && fail(TOO_DEEP, offset)),
    warn: (issue, offset) => context.warn({ ...issue, file, line: lineAt(offset) }),
  };
}
