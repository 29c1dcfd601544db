import { type FieldInfo, membersOf } from '@cfgstack/core';

/** A field or group, with the case that it stands in for each variant around it. */
export interface Placed {
  readonly field: FieldInfo;
  readonly cases: ReadonlyMap<FieldInfo, string>;
}

/** Every field and group below these, outside items. A name that cases share comes once for each of them. */
export function everyPlaced(fields: readonly FieldInfo[], cases: Placed['cases'] = new Map()): Placed[] {
  return fields.flatMap((field) => {
    const inCases = Object.entries(field.cases ?? {}).flatMap(([name, members]) =>
      everyPlaced(members, new Map([...cases, [field, name]])),
    );
    return [{ field, cases }, ...everyPlaced(commonMembers(field), cases), ...inCases];
  });
}

/** Whether no load can have both, since they stand in different cases of one variant. */
export function excludeEachOther(one: Placed, other: Placed): boolean {
  return [...one.cases].some(([variant, name]) => (other.cases.get(variant) ?? name) !== name);
}

export function holdsSecret(field: FieldInfo): boolean {
  return Boolean(field.secret) || (field.item ? [field.item] : membersOf(field)).some(holdsSecret);
}

function commonMembers({ fields = [], cases }: FieldInfo): readonly FieldInfo[] {
  return cases ? fields.slice(0, 1) : fields;
}
