import { annotate, isAnnotated } from '@cfgstack/core';

/** What AWS writes beside the login in a database's secret, for its own rotation. */
const AWS_KEYS = [
  'engine',
  'host',
  'port',
  'dbname',
  'dbInstanceIdentifier',
  'dbClusterIdentifier',
  'masterarn',
  'ssl',
];

const SIGNS_OF_A_DATABASE = ['engine', 'username', 'password'];

/** A program cannot remove AWS's keys from such a secret, so those that it does not read are not `unknown`. */
export function excuseAwsKeys(members: Map<string, unknown>): void {
  if (!SIGNS_OF_A_DATABASE.every((key) => members.has(key))) return;
  for (const key of AWS_KEYS.filter((each) => members.has(each))) {
    const member = members.get(key);
    const { value, annotation } = isAnnotated(member) ? member : { value: member, annotation: {} };
    members.set(key, annotate(value, { ...annotation, used: true }));
  }
}
