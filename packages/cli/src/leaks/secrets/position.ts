import { type FieldInfo, foldKey, membersOf, passwordsIn } from '@cfgstack/core';
import { isPublicName, isSecretName } from '../../likely-secret/by-name.js';

/** Where a value stands, as far as that tells whether it is a secret. */
export interface Position {
  /** Absent inside free-form data, and under a key that the schema does not declare. */
  readonly field?: FieldInfo;
  /** What a report calls it. */
  readonly path: string;
  /** Its key or variable, as its source spells it. */
  readonly key: string;
  /** The source, or what stands around the value, is secret. */
  readonly isInSecret: boolean;
  /** What stands around the value holds a credential, which only a key can point out. */
  readonly isNearCredential?: boolean;
  /** The program gets it, where a stray key of a shared file is another program's. */
  readonly isRead: boolean;
}

/** Whether `explain` shows a path. It does not if a key in it may be a piece of a secret. */
export type IsShown = (path: string) => boolean;

const ADDRESS = /ur[il]s?$/i;

/** Whether the value at a position is a secret as a whole. Any other may still have a password in it. */
export function isSecretAt({ field, key, isInSecret, isNearCredential, isRead }: Position): boolean {
  if (field?.secret) return true;
  if (field?.options.secret === false) return false;
  // A service account's key comes with a type, a host and URLs that every client library holds too.
  if (!field && !isSecretName(key) && (isPublicName(key) || ADDRESS.test(key))) return false;
  if (isInSecret) return true;
  if (field ? holdsCredential(field) && hasSecretName(field) : isNearCredential && isSecretName(key)) return true;
  const isDeclaredName = field !== undefined && !field.path.endsWith('<key>');
  return isRead && !isDeclaredName && namesPassword(key);
}

/** A field of `fromSchema` whose name says that it is a credential, or that has such a part. */
export const holdsCredential = ({ options }: FieldInfo): boolean => options.delegated?.credential === true;

const hasSecretName = (field: FieldInfo): boolean =>
  [field.keys.at(-1) ?? '', field.path, ...field.env].some(isSecretName);

/** An ordinary field with a credential's name, whose schema does not say whether it is secret. */
export const lacksMark = (field: FieldInfo): boolean =>
  field.type === 'string' && field.options.secret === undefined && !field.options.delegated && hasSecretName(field);

/** By the rule with which redaction hides a member of JSON. */
const namesPassword = (key: string): boolean => passwordsIn(JSON.stringify({ [key]: 'x' })).length > 0;

/** The positions that a key or index leads to. There are several if the cases of a variant each declare it. */
export function positionsBelow(outer: Position, key: string, isShown: IsShown): Position[] {
  const { field } = outer;
  const around = {
    ...outer,
    key,
    isInSecret: isSecretAt(outer) || (outer.isInSecret && !field),
    isNearCredential: outer.isNearCredential || (field && holdsCredential(field)),
  };
  const path = below(outer.path, key);
  if (field?.item) {
    const isSafe = /^\d{1,4}$/.test(key) || isShown(path);
    return [{ ...around, field: field.item, path: isSafe ? path : below(outer.path, '*') }];
  }
  if (!field?.fields) {
    // The items of a list are what its own key says.
    return [{ ...around, field: undefined, key: /^\d+$/.test(key) ? outer.key : key }];
  }

  const members = membersOf(field).filter(({ keys }) => foldKey(keys.at(-1) ?? '') === foldKey(key));
  if (members.length > 0) {
    const nameOf = (member: FieldInfo): string => member.path.slice(field.path ? field.path.length + 1 : 0);
    return members.map((member) => ({ ...around, field: member, path: below(outer.path, nameOf(member)) }));
  }
  const [first = '', ...rest] = key.split('.');
  const dotted = rest.length > 0 ? positionsBelow(outer, first, isShown).filter((each) => each.field) : [];
  if (dotted.length > 0) {
    return rest.reduce((found, step) => found.flatMap((each) => positionsBelow(each, step, isShown)), dotted);
  }
  const isRead = field.options.open === true;
  return [{ ...around, field: undefined, isRead, path: outer.path && !isShown(path) ? outer.path : path }];
}

const below = (path: string, name: string): string => (path ? `${path}.${name}` : name);
