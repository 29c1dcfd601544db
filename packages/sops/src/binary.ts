import { isUtf8 } from 'node:buffer';
import { allSecret, type Format, type ParseContext, type ParsedFlat, type ParsedTree } from '@cfgstack/file';
import { readMetadata } from './metadata.js';
import type { SealedFile } from './sealed.js';

// SOPS tells a format by the last extension alone. It takes any other file, such as `secrets.yaml.enc` or
// `.env.production`, for binary data, and stores all of it as the one value `data` of a JSON file.

const START = /^\s*\{\s*(?="data"\s*:\s*")/;

/** Parses a file that SOPS has stored as binary. Gives `undefined` for any other. */
export function parseSealedBinary<Options extends object>(
  text: string,
  format: Format<Options>,
  context: ParseContext<Options>,
): SealedFile | undefined {
  const offset = START.exec(text)?.[0].length;
  if (offset === undefined || (!format.flat && isDataASetting(context))) return undefined;
  const envelope = mapsOf(text);
  if (envelope?.size !== 2 || !envelope.has('sops')) return undefined;

  return {
    tree: null,
    metadata: readMetadata(envelope.get('sops'), text, format.name, context.fail),
    open(unsealer) {
      const data = envelope.get('data');
      const bytes = unsealer.open(data, ['data'], () => offset)?.bytes ?? Buffer.from(`${data}`);
      unsealer.verify();
      if (!isUtf8(bytes)) context.fail('is not UTF-8 text once decrypted; save it as UTF-8, and encrypt it again');
      return parseContent(bytes.toString(), offset, format, context);
    },
  };
}

/** A JSON file whose only key is `data` looks just the same. */
function isDataASetting({ file, fields = [], fieldOf }: ParseContext<unknown>): boolean {
  const isNamedData = ({ keys }: { keys: readonly string[] }): boolean => keys[0]?.toLowerCase() === 'data';
  return file?.endsWith('.json') || fields.some(isNamedData) || fieldOf?.('data') !== undefined;
}

function mapsOf(json: string): Map<string, unknown> | undefined {
  try {
    return JSON.parse(json, (_, value) =>
      value && typeof value === 'object' ? new Map(Object.entries(value)) : value,
    );
  } catch {
    return undefined;
  }
}

/** Every address is the line of `data`, at `offset`. A fault's message adds its line in the content. */
function parseContent<Options extends object>(
  content: string,
  offset: number,
  format: Format<Options>,
  context: ParseContext<Options>,
): ParsedTree | ParsedFlat {
  const text = content.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const placed = (message: string, at?: number): string =>
    at === undefined ? message : `${message}\nsee line ${text.slice(0, at).split('\n').length} in sops edit`;
  const parsed = format.parse(text, {
    ...context,
    fail: (message, at) => context.fail(placed(message, at), offset),
    warn: (issue, at) => context.warn({ ...issue, message: placed(issue.message, at) }, offset),
    checkDepth: (depth) => context.checkDepth(depth, offset),
  });

  const secret = allSecret('values' in parsed ? { values: parsed.values } : parsed);
  return { ...secret, offsetOf: () => offset };
}
