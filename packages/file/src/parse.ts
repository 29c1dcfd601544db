import { dirname, resolve } from 'node:path';
import type { ReadContext } from '@cfgstack/core';
import { decode, isUtf8InDisguise, withPlainLineEnds } from './decode.js';
import { Fault, MAX_DEPTH, TOO_DEEP } from './fault.js';
import { lineFinder } from './lines.js';
import { pasteDamage } from './paste-damage.js';
import { checkSize, readBytes, readTextFile } from './read.js';
import type { AnyFileOptions, AnyFormat, ParseContext, ParsedFlat, ParsedTree } from './types.js';

/** What the files of one provider share during one load. */
export interface Reading {
  readonly options: AnyFileOptions;
  readonly context: ReadContext;
  follow(path: string): void;
  readonly variable: ParseContext<unknown>['variable'];
}

export interface ParsedFile {
  readonly file: string | undefined;
  readonly text: string;
  readonly parsed: ParsedTree | ParsedFlat;
  lineOf(path: readonly string[]): number | undefined;
}

function textOf({ options, context }: Reading, content: string | Uint8Array, file: string | undefined): string {
  checkSize(Buffer.byteLength(content), options.maxBytes);
  if (typeof content === 'string') return content.replace(/^\ufeff/, '');
  const text = decode(content, options.encoding);
  if (options.encoding && isUtf8InDisguise(content, text)) {
    const message = `${file ?? 'the text'} looks like UTF-8 but is read as ${options.encoding}; remove the encoding option`;
    context.warn({ code: 'ambiguous', message, file });
  }
  return text;
}

/** Reads, decodes and parses a file, or `content` in its place. */
export function parseFile(
  reading: Reading,
  format: AnyFormat,
  file?: string,
  content?: string | Uint8Array,
): ParsedFile {
  const { options, context, follow, variable } = reading;
  const saved = textOf(reading, content ?? readBytes(file as string, options.maxBytes), file);
  const text = withPlainLineEnds(saved, format.forbidsLoneCr);
  const lineAt = lineFinder(text);
  const directory = file ? dirname(file) : '.';
  const fail = (message: string, offset?: number): never => {
    const damage = offset !== undefined && pasteDamage(text, offset);
    throw new Fault(damage ? `${message}\nthe line has ${damage}` : message, lineAt(offset));
  };

  try {
    const parsed = format.parse(text, {
      options,
      directory,
      variable,
      fail,
      checkDepth: (depth, offset) => void (depth > MAX_DEPTH && fail(TOO_DEEP, offset)),
      warn: (issue, offset) => context.warn({ ...issue, file, line: lineAt(offset) }),
      readFile(path) {
        const other = resolve(directory, path);
        follow(other);
        try {
          return readTextFile(other, options);
        } catch (error) {
          throw new Fault(`names ${path}, which ${(error as Fault).message}`);
        }
      },
    });
    return { file, text, parsed, lineOf: (path) => lineAt(parsed.offsetOf?.(path as [string])) };
  } catch (error) {
    // Parser libraries quote the text around a mistake, and that may be a secret.
    throw error instanceof Fault ? error : new Fault(`is not valid ${format.name}; check its syntax`);
  }
}
