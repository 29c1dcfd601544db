import { annotate, field, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { defineFormat, literal } from '@cfgstack/file';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { issuesOf, managerOf, printed, SEEDED, vars, warningsOf } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { caseless } from './caseless.js';

const secret = field.string({ secret: true, optional: true });
const a = { a: field.string() };

function rowOfA(schema, ...providers) {
  const report = managerOf(...providers).explain({ ...a, ...schema });
  expect(report.issues).toEqual([]);
  return report.fields[0].value;
}

describe.each([
  ['dotenv', (value, options) => dotenv({ text: `A=${value}` }, options)],
  ['yaml', (value, options) => yaml({ text: `a: '${value}'` }, options)],
])('in %s, text built from a secret is redacted', (_, file) => {
  test('on Windows, in any letter case', () => {
    vi.spyOn(process, 'env', 'get').mockReturnValue(caseless({ DB_PASSWORD: 'hunter2', PLAIN: 'x' }));
    expect(rowOfA({ db: { password: secret } }, file('k=${db_password}', { expand: true }))).toBe('[redacted]');
    expect(rowOfA({ db: { password: secret } }, file('k=${plain}', { expand: true }))).toBe('k=x');
  });

  test.each([
    ['a deprecated name', 'OLD', { token: field.string({ secret: true, optional: true, deprecatedEnv: 'OLD' }) }],
    ['an item', 'DBS_0_PASSWORD', { dbs: field.list({ password: secret }, { optional: true }) }],
    ['a list that holds one', 'DBS', { dbs: field.list({ password: secret }, { optional: true }) }],
    ['a nested name', 'APP__db__password', { db: { password: secret } }],
  ])('by %s', (_, name, schema) => {
    const variables = env({ values: {}, prefix: 'APP', nesting: '__' });
    for (const written of [`\${${name}}`, `\${env:${name}}`, `$${name}`, `\${NO:-\${${name}:?why}}`]) {
      const provider = file(written, { expand: { values: { [name]: 'hunter2' }, bare: true } });
      expect(rowOfA(schema, variables, provider)).toBe('[redacted]');
    }
  });

  test('by the fallback that stands in for it', () =>
    expect(rowOfA({ token: secret }, file('k=${TOKEN:-hunter2}', { expand: { values: {} } }))).toBe('[redacted]'));

  test('when a fault elsewhere in it keeps it from being filled', () => {
    const provider = file('${TOKEN:-hunter2}@${NO}', { expand: { values: {} } });
    expect(printed(managerOf(provider).explain({ ...a, token: secret }))).not.toContain('hunter2');
  });
});

test('a value that its format marks as secret stays so through a reference', () => {
  const values = () =>
    new Map([
      ['B', literal('hunter2', { secret: true })],
      ['A', 'k=${B}'],
    ]);
  const format = defineFormat({ name: 'f', extensions: [], flat: true, parse: () => ({ values: values() }) });
  expect(rowOfA({}, format({ text: '' }, { expand: { values: {} } }))).toBe('[redacted]');
});

test('a variable that is not set is named, unless it may be a piece of a password', () => {
  const expand = { values: {} };
  const message = (schema, text) => issuesOf(schema, yaml({ text }, { expand }))[0].message;
  expect(message({ db: { host: field.string() } }, 'DB: {host: "x${qzxjk}"}')).toContain('${qzxjk}');
  expect(message({ a: secret }, 'a: ${vault_token}')).toContain('${vault_token}');
  expect(message({ a: secret }, 'a: x${VAULT_TOKEN:?ask the DBA}')).toMatch(/VAULT_TOKEN.*ask the DBA/);
  expect(message({ a: secret }, 'a: x${qzxjk}')).toMatch(/^uses a variable that is not set; .* \$\$\{/);
  expect(message({ a: field.list({ key: secret }) }, 'a: [key: "x${qzxjk?qzxjk}"]')).not.toContain('qzxjk');
});

test('nothing is named from a value that its format keeps secret, or that a case of a variant may', () => {
  const expand = { values: {} };
  const hidden = defineFormat({ ...yaml.format, refine: ({ tree }) => ({ tree: annotate(tree, { secret: true }) }) });
  const cases = variant('kind', { open: a, closed: { a: secret } }, { default: 'closed' });
  const issues = [
    ...issuesOf({ db: a }, hidden({ text: 'db: {a: "${QZXJK:?QZXJK}"}' }, { expand })),
    ...issuesOf({ db: cases }, yaml({ text: 'db.a: x${qzxjk}' }, { expand })),
  ];
  expect(issues).toMatchObject([
    { path: 'db.a', code: 'invalid' },
    { path: 'db.a', code: 'invalid' },
  ]);
  expect(printed(issues)).not.toMatch(/qzxjk/i);
});

test('no piece of a password shows, whatever it looks like', () => {
  const pieces = fc.constantFrom('$', '${', '}', '$(', ')', ':', '-', '?', '+', 'env:', '\\t', 'qzxjk', 'qzxjk');
  const options = fc.constantFrom(undefined, { values: { qzxjk: '' } }, { values: {} }, { values: {}, bare: true });
  fc.assert(
    fc.property(fc.array(pieces), options, (parts, expand) => {
      const password = `p${parts.join('')}`;
      const files = [
        yaml({ text: `token: "${password}"` }, { expand }),
        dotenv({ text: `TOKEN="${password}"\nA=\${TOKEN}` }, { expand }),
      ];
      for (const file of files) {
        const report = managerOf(file, vars({ A: 'x' })).explain({ ...a, token: secret });
        expect(printed(report)).not.toContain('qzxjk');
      }
    }),
    SEEDED,
  );
});

describe('a secret that is filled into a public field', () => {
  const schema = { a: field.string({ public: true }), token: secret };
  const expand = { values: { TOKEN: 'hunter2', HOST: 'shop' } };

  test.each([
    ['from the environment', [yaml({ text: 'a: /?key=${TOKEN}' }, { expand })]],
    ['from the file', [dotenv({ text: 'A=/?key=${TOKEN}\nTOKEN=hunter2' }, { expand: { values: {} } })]],
    ['through another name', [dotenv({ text: 'A=/?${QUERY}\nQUERY=key=${TOKEN}' }, { expand })]],
    ['as a fallback', [yaml({ text: 'a: ${UNSET:-${TOKEN}}' }, { expand })]],
    ['by another loader', [vars({ A: '/hunter2', TOKEN: 'hunter2' }), dotenv({ text: 'A=/${TOKEN}' }, { expand })]],
  ])('%s gets an advisory', (_, providers) => {
    const warnings = warningsOf(schema, ...providers);
    expect(warnings).toMatchObject([
      { path: 'a', line: 1, advisory: true, message: expect.stringContaining('${TOKEN}, which is a secret') },
    ]);
    expect(printed(warnings)).not.toContain('hunter2');
  });

  test.each([
    ['the field is private', { ...schema, ...a }, '${TOKEN}'],
    ['the field is verbatim', { ...schema, a: field.string({ public: true, verbatim: true }) }, '${TOKEN}'],
    ['the name is no secret', schema, '${HOST}'],
    ['it only asks whether the secret is set', schema, '${TOKEN:+on}'],
  ])('is not spoken of if %s', (_, fields, text) => {
    expect(warningsOf(fields, yaml({ text: `a: ${text}` }, { expand }))).toEqual([]);
  });
});
