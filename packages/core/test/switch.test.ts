import { field, group, object } from '@cfgstack/core';
import { issuesOf, load, managerOf, vars, warningsOf } from 'test-support';
import { expect, test, vi } from 'vitest';

const members = { enabled: field.boolean({ default: false }), port: field.port(), to: field.list(field.string()) };
const schema = { mail: group(members, { enabledBy: 'enabled' }) };

test('a group is undefined until its boolean is true', () => {
  expect(load(schema)).toStrictEqual({ mail: undefined });
  expect(load(schema, vars({ MAIL_ENABLED: 'yes', MAIL_PORT: '25', MAIL_TO: 'a' })).mail).toEqual({
    enabled: true,
    port: 25,
    to: ['a'],
  });
  expect(issuesOf(schema, vars({ MAIL_ENABLED: 'yes' })).map(({ path }) => path)).toEqual(['mail.port', 'mail.to']);
});

test('while it is off, its other fields are not parsed, missing or unknown', () => {
  const names = { A_MAIL_ENABLED: 'false', A_MAIL_PORT: 'x', A_MAIL_TO_3: 'a' };
  expect(warningsOf(schema, vars(names, 'A'), object({ mail: { to: 5 } }))).toEqual([]);
  expect(managerOf(vars(names, 'A')).explain(schema).fields).toMatchObject([{ path: 'mail.enabled', value: 'false' }]);
});

test('any other member enables it by having a value, and is never missing', () => {
  const transform = vi.fn((sentry) => sentry.rate);
  const sentry = group(
    { dsn: field.string({ secret: true }), rate: field.int({ default: 0 }) },
    { enabledBy: 'dsn', transform },
  );
  expect(load({ sentry }, vars({ SENTRY_RATE: '1' })).sentry).toBeUndefined();
  expect(transform).not.toHaveBeenCalled();
  expect(load({ sentry }, vars({ SENTRY_DSN: 'x' })).sentry).toBe(0);
});

test('a bad switch is the only issue', () =>
  expect(issuesOf(schema, vars({ MAIL_ENABLED: 'maybe' }))).toMatchObject([{ path: 'mail.enabled' }]));

test('docs say when its fields apply', () => {
  const { groups } = JSON.parse(managerOf().generateDocumentation(schema, { generate: JSON.stringify }));
  expect(groups[1].fields.map(({ when }) => when)).toEqual([
    undefined,
    [{ path: 'mail.enabled' }],
    [{ path: 'mail.enabled' }],
  ]);
});

test('the switch must be a member', () =>
  expect(() => load(group(members, { enabledBy: 'on' }))).toThrow(/enabledBy on; name one of its members/));

test("the issue of a member that the switch's default reads is reported", () => {
  const mail = group(
    { on: field.boolean(), port: field.port(), from: field.string() },
    { enabledBy: 'on', defaults: { on: (c) => c.port > 0 } },
  );
  expect(issuesOf({ mail }, vars({ MAIL_PORT: 'x' }))).toMatchObject([{ path: 'mail.port' }]);
});
