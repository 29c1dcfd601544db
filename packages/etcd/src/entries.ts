import { isUtf8 } from 'node:buffer';
import { type Annotated, annotate, type ReadContext } from '@cfgstack/core';
import type { Snapshot } from './snapshot.js';

/** The keys and values as text. */
export function* entriesOf(snapshot: Snapshot, context: ReadContext): Generator<[string, string | Annotated]> {
  for (const [keyBytes, bytes] of snapshot) {
    const key = keyBytes.toString();
    if (isUtf8(keyBytes)) {
      yield [key, isUtf8(bytes) ? bytes.toString() : binaryValueAt(key)];
    } else if (!isFolderMarker(key, bytes)) {
      context.warn({ code: 'unknown', key, message: 'is skipped, since the key is not valid UTF-8; rename it' });
    }
  }
}

function isFolderMarker(key: string, value: Buffer): boolean {
  return key.endsWith('/') && value.length === 0;
}

/** Fails a load only if a field takes it, so that another program's key under the prefix stops no one. */
function binaryValueAt(key: string): Annotated {
  const message = `the value of ${key} is not valid UTF-8; store text, and binary data as base64`;
  return annotate('?', { secret: true, problem: { code: 'invalid', message } });
}
