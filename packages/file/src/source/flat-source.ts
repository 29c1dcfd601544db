import type { Annotated, FieldInfo, FlatSource } from '@cfgstack/core';
import { referencesAmong } from '../references/among-files.js';
import { expandValue, mayHoldReference } from '../references/expand.js';
import type { ParsedFile, Reading } from '../text/parse.js';
import { unwrapped } from '../tree.js';
import type { ParsedFlat } from '../types.js';

type FlatFile = ParsedFile & { readonly parsed: ParsedFlat };

export function isFlat(file: ParsedFile): file is FlatFile {
  return 'values' in file.parsed;
}

/** The source of each flat file. They are made together, since their values may refer to each other. */
export function flatSources(
  files: readonly FlatFile[],
  { options, context, environment, convention }: Reading,
): ReadonlyMap<ParsedFile, FlatSource> {
  const fieldsOf = (name: string): FieldInfo[] => [context.fieldOf?.(name) ?? []].flat();
  const scopeOf = referencesAmong(
    files.map(({ parsed }) => parsed.values),
    environment,
    fieldsOf,
    convention,
  );
  const isOn = Boolean(options.expand ?? convention);

  function valueIn(name: string, index: number): string | Annotated | undefined {
    const found = files[index]?.parsed.values.get(name);
    if (!mayHoldReference(found)) return found;
    return expandValue(found, { scope: scopeOf(name, index), isOn, fields: () => fieldsOf(name) }) as Annotated;
  }

  /** Core would pass over the last file's empty value and take this one, which the other tool never does. */
  function isBlankedOut(name: string, index: number): boolean {
    const last = files.findLastIndex(({ parsed }) => parsed.values.has(name));
    return last > index && unwrapped(valueIn(name, last)) === '';
  }

  function sourceOf({ file, parsed: { values }, lineOf }: FlatFile, index: number): FlatSource {
    return {
      file,
      dedicated: true,
      verbatim: options.lenient,
      get: (name) => (convention && isBlankedOut(name, index) ? undefined : valueIn(name, index)),
      keys: () => values.keys(),
      locate: (name) => ({ line: lineOf([name]) }),
    };
  }

  return new Map(files.map((file, index) => [file, sourceOf(file, index)]));
}
