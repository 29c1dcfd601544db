import { type Doc, type DocField, declarationsOf } from '@cfgstack/core';

/** Every declaration in the document, those inside items too. */
export function everyDeclaration({ groups }: Doc): DocField[] {
  return groups.flatMap(({ fields }) => fields.flatMap(withAllInside));
}

/** The case that a value has chosen so far for each variant around it, by the path of the tag. */
export type Tags = ReadonlyMap<string, unknown>;

export function withTagOf({ tag, fields }: DocField, value: object, tags: Tags): Tags {
  const field = tag === undefined ? undefined : fields?.[0];
  if (!field) return tags;
  const chosen = Object.entries(value).find(([name]) => name === tag || name === field.keys.at(-1))?.[1];
  return new Map([...tags, [field.path, chosen ?? field.default]]);
}

/** A group's member by its name or its key, as the chosen case declares it. */
export function memberOf({ fields = [], path }: DocField, name: string, tags: Tags): DocField | undefined {
  const named = fields
    .flatMap(declarationsOf)
    .filter((each) => each.path === `${path}.${name}` || each.keys.at(-1) === name);
  const applies = ({ when = [] }: DocField): boolean =>
    when.every(({ path, values }) => !values || !tags.has(path) || values.includes(`${tags.get(path)}`));
  return named.find(applies) ?? named[0];
}

function withAllInside(field: DocField): DocField[] {
  return declarationsOf(field).flatMap((declared) => {
    const inner = declared.item ? [declared.item] : (declared.fields ?? []);
    return [declared, ...inner.flatMap(withAllInside)];
  });
}
