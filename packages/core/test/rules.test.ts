import { field, group, object } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, printed, vars, warningsOf } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';

const fields = {
  min: field.int({ default: 1 }),
  db: { port: field.port({ default: 1 }), cert: field.string({ optional: true }) },
};
const ruled = (...rules) => ({ app: group(fields, { rules }) });

describe('rules', () => {
  test('an issue has the address of the value at its path', () =>
    expect(
      issuesOf(
        ruled(() => ({ path: 'db.port', message: 'is taken' })),
        yaml({ text: 'app:\n db:\n  port: 5' }),
      ),
    ).toMatchObject([{ code: 'invalid', path: 'app.db.port', message: '"5" is taken', key: 'app.db.port', line: 3 }]));

  test('a message alone, or a throw, is about the group', () =>
    expect(
      issuesOf(
        ruled(
          () => 'is wrong',
          () => undefined,
          () => JSON.parse('{'),
        ),
      ).map(({ path }) => path),
    ).toEqual(['app', 'app']));

  test('missing lists the ways to set the field', () =>
    expect(
      issuesOf(
        ruled(() => ({ path: 'db.cert', code: 'missing', message: 'in prod' })),
        vars({}),
      ),
    ).toEqual([{ code: 'missing', path: 'app.db.cert', message: 'is missing (in prod); set APP_DB_CERT' }]));

  test.each([
    ['mail.host', 'MAIL_HOST'],
    ['mail', 'MAIL_ON'],
  ])('missing does so for %s while its group is off', (path, name) => {
    const mail = group({ host: field.string(), on: field.boolean() }, { enabledBy: 'on' });
    const schema = group({ mail }, { rules: [() => ({ path, code: 'missing', message: 'in prod' })] });
    expect(issuesOf(schema, vars({}))).toMatchObject([{ path, message: `is missing (in prod); set ${name}` }]);
  });

  test('a warning lets the load go on, unless it is strict', () => {
    const schema = ruled(() => ({ path: 'min', message: 'is low', warning: true }));
    expect(warningsOf(schema)).toMatchObject([{ path: 'app.min', provider: 'default' }]);
    expect(managerOf().strict().explain(schema).ok).toBe(false);
  });

  test('only a rule that reads a field that failed is skipped', () => {
    const schema = ruled(
      (c) => `read ${c.db.port}`,
      (c) => `read ${c.db.cert} and ${c.min}`,
    );
    expect(issuesOf(schema, vars({ APP_DB_PORT: 'x' })).map(({ message }) => message)).toEqual([
      '"x" is not an integer; use digits',
      'read undefined and 1',
    ]);
  });

  test('a path leads into items, and a rule works inside one', () => {
    const item = group(
      { n: field.int() },
      { rules: [(c) => (c.n > 1 ? { path: 'n', message: 'is big' } : undefined)] },
    );
    const schema = group(
      { l: field.list(item), r: field.record(field.int()) },
      { rules: [() => ({ path: 'r.a.b', message: 'no' })] },
    );
    expect(issuesOf(schema, vars({ L_0_N: '1', L_1_N: '2' }), object({ r: { 'a.b': 1 } }))).toMatchObject([
      { path: 'l.1.n', key: 'L_1_N' },
      { path: 'r.a.b', message: '"1" no' },
    ]);
  });

  test('a group that is off runs none', () => {
    const rule = vi.fn();
    load({
      a: group(fields, { optional: true, rules: [rule] }),
      b: group({ on: field.boolean() }, { enabledBy: 'on', rules: [rule] }),
    });
    expect(rule).not.toHaveBeenCalled();
  });

  test('no secret gets out through a message', () => {
    const schema = group(
      { key: field.string({ secret: true }) },
      { rules: [(c) => ({ path: 'key', message: `${c.key.reveal()} is weak` })] },
    );
    expect(printed(issuesOf(schema, vars({ KEY: 'hunter2' })))).not.toContain('hunter2');
  });

  test('a check that returns true or a promise is told what to return', () => {
    const schema = {
      ...ruled(() => true),
      n: field.int({ default: 1, validate: () => true }),
      m: field.int({ default: 1, validate: async () => {} }),
    };
    expect(issuesOf(schema).map(({ message }) => /its (.*); it must return a message/.exec(message)[1])).toEqual([
      'rule returned true',
      'validate returned true',
      'validate is async',
    ]);
  });
});

describe("a group's schema", () => {
  const members = { n: field.int(), key: field.string({ secret: true }), note: field.string({ optional: true }) };
  const shape = z.strictObject({ n: z.number().min(2), key: z.string().min(3), note: z.string().default('none') });

  test('gets open values, and gives the result', () =>
    expect(load(group(members, { schema: shape }), vars({ N: '2', KEY: 'abc' }))).toEqual({
      n: 2,
      key: 'abc',
      note: 'none',
    }));

  test('adds its issues to those of the fields, each at its address', () =>
    expect(issuesOf(group(members, { schema: shape }), vars({ N: 'x', KEY: 'ab' }))).toMatchObject([
      { path: 'n', message: expect.stringMatching(/integer/) },
      { path: 'key', key: 'KEY', message: expect.stringMatching(/^"\[redacted\]"/) },
    ]));

  test('does not call a member missing for want of one that failed', () => {
    const either = z.looseObject({}).refine((c) => c.n || c.note, { path: ['note'] });
    expect(issuesOf(group({ n: members.n, note: members.note }, { schema: either }), vars({ N: 'x' }))).toMatchObject([
      { path: 'n' },
    ]);
  });

  test('an issue at an unset member is missing', () =>
    expect(issuesOf(group({ note: members.note }, { schema: z.object({ note: z.string() }) }), vars({}))).toMatchObject(
      [{ code: 'missing', message: expect.stringMatching(/set NOTE$/) }],
    ));

  test('may be async under loadAsync', async () => {
    const schema = group({ n: members.n }, { schema: z.object({ n: z.number() }).transform(async ({ n }) => n * 2) });
    expect(await managerOf(vars({ N: '2' })).loadAsync(schema)).toBe(4);
    expect(issuesOf(schema, vars({ N: '2' }))[0].message).toMatch(/loadAsync/);
  });
});

test('a rule about the whole top level blames no file', () => {
  const schema = group({ a: field.int(), b: field.int() }, { rules: [() => 'is out of balance'] });
  const issues = issuesOf(schema, vars({ A: '1' }), yaml({ text: 'b: 2' }));
  expect(issues).toEqual([{ code: 'invalid', path: '', message: 'is out of balance' }]);
});
