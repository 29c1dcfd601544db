import { type Annotated, type Annotation, annotate, isAnnotated } from '@cfgstack/core';
import type { Format, ParseContext, ParsedFlat } from '@cfgstack/file';
import type { Plaintext } from './cipher.js';
import { readMetadata } from './metadata.js';
import { secretOf } from './scalars.js';
import type { SealedFile } from './sealed.js';

/** One line as SOPS cuts it: at the first `=`, with quotes, spaces and comments left in the two halves. */
interface Line {
  readonly key: string;
  readonly value: string;
  readonly offset: number;
}

const METADATA = 'sops_';

/** How a list of maps is spelt in flat metadata, as in `age__list_0__map_enc`. */
const LIST_MEMBER = /^(\w+?)__list_(\d+)__map_(.+)$/;

const LINE_END_IN_DOUBT = {
  code: 'ambiguous',
  message:
    'has \\n outside quotes, which stays two characters here but is a line end to sops exec-env; put the value in double quotes for a line end, or in single quotes to keep it',
} as const;

/** Parses an encrypted .env file, whose metadata is in the names that start with `sops_`. */
export function parseSealedEnv<Options extends object>(
  text: string,
  format: Format<Options>,
  context: ParseContext<Options>,
): SealedFile {
  const { lines, strayOffset } = linesOf(text);
  const metadata = readMetadata(metadataIn(lines), text, format.name, context.fail);
  if (strayOffset !== undefined) {
    context.fail('has a line with no =, which SOPS did not write; remove it, or restore the file', strayOffset);
  }
  const settings = lines.filter(({ key }) => !key.startsWith(METADATA));

  return {
    tree: null,
    metadata,
    open(unsealer) {
      const plains = settings.map(({ key, value, offset }) => unsealer.open(value, [key], () => offset));
      unsealer.verify();
      return readLines(settings, plains, format, context);
    },
  };
}

function linesOf(text: string): { lines: Line[]; strayOffset?: number } {
  const lines: Line[] = [];
  let strayOffset: number | undefined;
  for (const { 0: line, index: offset } of text.matchAll(/[^\n]+/g)) {
    if (line.startsWith('#') || line.trim() === '') continue;
    const cut = line.indexOf('=');
    if (cut < 0) strayOffset ??= offset;
    else lines.push({ key: line.slice(0, cut), value: line.slice(cut + 1).replaceAll('\\n', '\n'), offset });
  }
  return { lines, strayOffset };
}

function metadataIn(lines: readonly Line[]): Map<string, unknown> {
  const section = new Map<string, unknown>();
  const mapAt = (parent: Map<string, unknown>, key: string): Map<string, unknown> => {
    if (!(parent.get(key) instanceof Map)) parent.set(key, new Map());
    return parent.get(key) as Map<string, unknown>;
  };
  for (const { key, value } of lines.filter((line) => line.key.startsWith(METADATA))) {
    const name = key.slice(METADATA.length);
    const [, list, index, member] = LIST_MEMBER.exec(name) ?? [];
    if (list && index && member) mapAt(mapAt(section, list), index).set(member, value);
    else section.set(name, value);
  }
  return section;
}

/**
 * Has the format read each line as it was before it was encrypted.
 * One line at a time, so that a quote left open in a plain value cannot take in the secret after it.
 */
function readLines<Options extends object>(
  lines: readonly Line[],
  plains: readonly (Plaintext | undefined)[],
  format: Format<Options>,
  context: ParseContext<Options>,
): ParsedFlat {
  const values = new Map<string, string | Annotated>();
  const offsets = new Map<string, number>();
  for (const [index, { key, value, offset }] of lines.entries()) {
    const plain = plains[index];
    if (plain?.type === 'comment') continue;
    const secret = plain && secretOf(plain);
    const written = asWritten(secret ? `${secret.annotation.text ?? secret.value}` : value);
    const atLine: ParseContext<Options> = {
      ...context,
      fail: (message) => context.fail(message, offset),
      warn: (issue) => context.warn(issue, offset),
    };

    for (const [name, read] of (format.parse(`${key}=${written}`, atLine) as ParsedFlat).values) {
      if (values.has(name)) {
        const message = `${name} is set again, and the last wins; remove one`;
        context.warn({ code: 'ambiguous', key: name, message }, offset);
      }
      values.set(name, withNotes(read, written, secret?.annotation));
      offsets.set(name, offset);
    }
  }
  return { values, offsetOf: ([name]) => offsets.get(name) };
}

/** Undoes SOPS's reading of a line: it turns `\n` into a line end, and keeps the carriage return of a Windows file. */
const asWritten = (value: string): string => value.replace(/\r$/, '').replaceAll('\n', '\\n').replaceAll('\r', '\\r');

/** Adds what SOPS knows of a value to what the format made of it. */
function withNotes(read: string | Annotated, written: string, sealed?: Annotation): string | Annotated {
  if (sealed?.problem) return annotate('?', sealed);
  const { value, annotation } = isAnnotated(read) ? read : { value: read, annotation: {} as Annotation };
  const hasBareLineEnd = !/^\s*["'`]/.test(written) && `${value}`.includes('\\n');
  // Other types, such as JSON and PEM, have their own reading of the two characters.
  const advisory: Annotation['advisory'] = hasBareLineEnd
    ? (field) => (field.type === 'string' ? LINE_END_IN_DOUBT : undefined)
    : annotation.advisory;
  if (!sealed && !hasBareLineEnd) return read;
  return annotate(value, { ...annotation, advisory, secret: !!sealed || annotation.secret });
}
