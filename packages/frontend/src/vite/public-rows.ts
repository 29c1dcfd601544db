import type { ExplainedField, Manager, Schema, ValueProvider } from '@cfgstack/core';

/** What `explain` says of the public fields, with these providers in the place of the manager's. */
export async function publicRows(
  manager: Manager,
  schema: Schema,
  providers: ValueProvider[],
): Promise<readonly ExplainedField[]> {
  return (await manager.explainAsync(schema, { providers, only: (field) => field.public === true })).fields;
}

/** A list or record stands for its items. */
export function differingRows(ours: readonly ExplainedField[], theirs: readonly ExplainedField[]): ExplainedField[] {
  const theirValues = new Map(theirs.map(({ path, value }) => [path, value]));
  const differing = ours.filter(({ path, value }) => theirValues.get(path) !== value);
  return differing.filter((row) => !differing.some(({ path }) => row.path.startsWith(`${path}.`)));
}

export function originOf({ provider, file, line }: ExplainedField): string {
  if (file) return `comes from ${file}${line ? `:${line}` : ''}`;
  return provider ? `comes from ${provider === 'default' ? 'its default' : provider}` : 'is not set';
}
