import {
  type Annotated,
  type FieldInfo,
  type FlatSource,
  membersOf,
  nearestName,
  type ReadContext,
  type TreeSource,
  type ValueProvider,
  variablesOf,
} from '@cfgstack/core';

type Spelling = Pick<ValueProvider, 'prefix' | 'nesting'>;

/** The parameters under `path` as variables. It is not `dedicated`, which would let `NAME_FILE` choose a local file. */
export function asVariables(source: TreeSource, path: string, spelling: Spelling, context: ReadContext): FlatSource {
  const values = new Map<string, string | Annotated>();
  for (const [name, value] of source.tree as Map<string, string | string[] | Annotated | Map<string, unknown>>) {
    if (value instanceof Map) {
      const message = `${path}${name}/ is skipped, since flat: true reads one level; move its parameters, or add it to path`;
      context.warn({ code: 'unknown', key: `${path}${name}/`, message });
    } else if (Array.isArray(value)) {
      values.set(name, context.fieldOf?.(name)?.type === 'list' ? JSON.stringify(value) : value.join(','));
    } else values.set(name, value);
  }
  // Under a prefix, core reports every name that no field reads.
  if (!spelling.prefix) warnOfNearNames([...values.keys()], path, spelling, context);
  return {
    secret: source.secret,
    keys: () => values.keys(),
    get: (name) => values.get(name),
    locate: (name) => ({ key: path + name }),
  };
}

function warnOfNearNames(names: readonly string[], path: string, spelling: Spelling, context: ReadContext): void {
  const variablesIn = (field: FieldInfo): string[] =>
    field.fields ? membersOf(field).flatMap(variablesIn) : variablesOf(field, spelling);
  const known = context.fields.flatMap(variablesIn);
  for (const name of names) {
    // Core points out a name that differs only in letter case.
    const near = context.fieldOf?.(name) ? undefined : nearestName(name, known);
    if (near)
      context.warn({ code: 'unknown', key: path + name, message: `${path}${name} is unknown; did you mean ${near}?` });
  }
}
