import type { Annotated, FieldInfo, FlatSource } from '@cfgstack/core';
import { referencesAmong } from '../references/among-files.js';
import { expandValue, mayHoldReference } from '../references/expand.js';
import type { ParsedFile, Reading } from '../text/parse.js';
import type { ParsedFlat } from '../types.js';

type FlatFile = ParsedFile & { readonly parsed: ParsedFlat };

export function isFlat(file: ParsedFile): file is FlatFile {
  return 'values' in file.parsed;
}

/** The source of each flat file. They are made together, since their values may refer to each other. */
export function flatSources(
  files: readonly FlatFile[],
  { options, context, environment }: Reading,
): ReadonlyMap<ParsedFile, FlatSource> {
  const fieldsOf = (name: string): FieldInfo[] => [context.fieldOf?.(name) ?? []].flat();
  const scopeOf = referencesAmong(
    files.map(({ parsed }) => parsed.values),
    environment,
    fieldsOf,
  );

  function sourceOf({ file, parsed: { values }, lineOf }: FlatFile, index: number): FlatSource {
    return {
      file,
      dedicated: true,
      verbatim: options.lenient,
      get(name) {
        const found = values.get(name);
        if (!mayHoldReference(found)) return found;
        const expansion = { scope: scopeOf(name, index), isOn: !!options.expand, fields: () => fieldsOf(name) };
        return expandValue(found, expansion) as Annotated;
      },
      keys: () => values.keys(),
      locate: (name) => ({ line: lineOf([name]) }),
    };
  }

  return new Map(files.map((file, index) => [file, sourceOf(file, index)]));
}
