import type { Condition, DocField } from '../../shared/contracts/doc.js';
import { groupBy } from '../../shared/values/plain.js';
import { namesakesIn } from './namesakes.js';

/** Lets a name that the cases of a variant share stand once. */
export function joinCases(field: DocField): DocField {
  if (field.item) return { ...field, item: joinCases(field.item) };
  if (!field.fields) return field;
  return { ...field, fields: namesakesIn(field.fields).map(joinNamesakes) };
}

function joinNamesakes(namesakes: readonly DocField[]): DocField {
  const first = namesakes[0] as DocField;
  if (namesakes.length === 1) return joinCases(first);
  if (first.fields)
    return joinCases({ ...forAllCases(namesakes), fields: namesakes.flatMap(({ fields = [] }) => fields) });

  const alike = groupBy(namesakes, (field) => JSON.stringify(field, withoutCaseNames));
  const [main = first, ...alternatives] = alike.map((fields) => joinCases(forAllCases(fields)));
  return alternatives.length > 0 ? { ...main, alternatives } : main;
}

const withoutCaseNames = (key: string, value: unknown): unknown =>
  key === 'when' && Array.isArray(value) ? value.map((condition: Condition) => condition.path) : value;

/** The first of these, applying wherever any of them does. */
function forAllCases(fields: readonly DocField[]): DocField {
  const first = fields[0] as DocField;
  const when = (first.when ?? []).flatMap(({ path, values }): Condition | [] => {
    const others = fields.map((field) => field.when?.find((condition) => condition.path === path));
    if (others.includes(undefined)) return [];
    return values ? { path, values: [...new Set(others.flatMap((other) => other?.values ?? []))] } : { path };
  });
  const item = first.item && forAllCases(fields.flatMap((field) => field.item ?? []));
  const members = first.fields?.map(({ path }) =>
    forAllCases(fields.flatMap((field) => field.fields?.filter((member) => member.path === path) ?? [])),
  );
  return { ...first, when, ...(item && { item }), ...(members && { fields: members }) };
}
