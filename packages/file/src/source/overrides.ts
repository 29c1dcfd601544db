import type { FlatSource, ProvidedSource, ReadContext } from '@cfgstack/core';
import { advisoryOf, annotationOf } from '../advice.js';
import type { ParsedFile } from '../text/parse.js';
import { unwrapped } from '../tree.js';
import type { Override, ParsedFlat } from '../types.js';

type Files = ReadonlyMap<ParsedFile, FlatSource>;

/** Runs the formats' `overrideChecks`, once it is known which variables win. `files` are lowest priority first. */
export function checkOverrides(files: Files, context: ReadContext): void {
  const names = new Set([...files.keys()].flatMap((file) => [...(checksOf(file)?.keys() ?? [])]));
  if (names.size === 0) return;
  context.afterRead?.((sources) => {
    for (const name of names) {
      const override = overrideOf(name, sources, context);
      if (override) adviseOn(name, override, files, context);
    }
    // The callback runs again whenever another provider is read again.
    names.clear();
  });
}

const checksOf = ({ parsed }: ParsedFile): ParsedFlat['overrideChecks'] =>
  'values' in parsed ? parsed.overrideChecks : undefined;

function overrideOf(name: string, sources: readonly ProvidedSource[], context: ReadContext): Override | undefined {
  const field = context.fieldOf?.(name);
  if (!field || field.options.verbatim || context.only?.(field) === false) return undefined;
  const hasPrefix = (prefix = ''): boolean => field.unprefixed || name.toUpperCase().startsWith(prefix.toUpperCase());
  const winner = sources.find(
    ({ provider, source }) => 'get' in source && hasPrefix(provider.prefix) && unwrapped(source.get(name)),
  );
  const variable = (other: string): string | undefined => winner?.provider.variable?.(other);
  const text = variable(name);
  return typeof text === 'string' ? { text, field, variable } : undefined;
}

function adviseOn(key: string, override: Override, files: Files, context: ReadContext): void {
  for (const [file, source] of [...files].reverse()) {
    const found = source.get(key);
    const agrees = unwrapped(found) === override.text;
    const message = checksOf(file)?.get(key)?.(override) ?? (agrees ? publishedSecretIn(found, override) : undefined);
    if (message) {
      const place = { key, file: file.file, line: file.lineOf([key]) };
      context.warn({ code: 'ambiguous', advisory: true, path: override.field.path, message, ...place });
    }
    // The variable agrees with this file, so the lines that the file overrides do not matter.
    if (message || agrees) return;
  }
}

/** Once another loader has filled a secret into a public field's variable, only the line shows that it is there. */
function publishedSecretIn(found: unknown, { field }: Override): string | undefined {
  const annotation = annotationOf(found);
  return field.public && annotation.secret ? advisoryOf(annotation, field)?.message : undefined;
}
