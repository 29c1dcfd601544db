import { field } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, printed, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const text = field.string();
const list = field.list(field.string());
const data = field.json();
const PEM = ['-----BEGIN KEY-----', 'MIIB', '-----END KEY-----'];

test.each([
  ['a:\n  -x\n  -y', list, ['-x -y'], /dash with no space/],
  ['a:\n  -80', field.list(field.int()), [-80], /dash with no space/],
  ['a:\n  -x\n  -y', data, '-x -y', /dash with no space/],
  ['a:\n  - x\n   - y', list, ['x - y'], /indented too far/],
  ['a:\n  b:1', data, 'b:1', /no space after its colon/],
  ['a:\n  b:1\n  c:2', data, 'b:1 c:2', /no space after its colon/],
  ['a:\n  b:1\n  c:2', field.record(text), { b: '1 c:2' }, /no space after its colon/],
  ['a: x\n  port:80', text, 'x port:80', /no space after its colon/],
  ['a: {b: x,y}', data, { b: 'x', y: null }, /cut at a comma/],
  ['a: {\n  b: "x,\n  c: y"\n  }', data, { b: 'x, c: y' }, /later line/],
  [`a: ${PEM.join('\n  ')}`, text, PEM.join(' '), /joins with spaces.*\|/],
  [`a: "${PEM.join('\n  ')}"`, text, PEM.join(' '), /joins with spaces/],
  [`a: >-\n  ${PEM.join('\n  ')}`, text, PEM.join(' '), /joins with spaces/],
])('%j loads with an advisory', (written, a, value, message) => {
  expect(
    managerOf(yaml({ text: written }))
      .strict()
      .load({ a }).a,
  ).toEqual(value);
  expect(warningsOf({ a }, yaml({ text: written }))).toMatchObject([
    { advisory: true, line: expect.any(Number), message: expect.stringMatching(message) },
  ]);
});

test.each([
  ['a:\n  port:80', { port: field.port() }, /no space after its colon/],
  ['a:\n  - port:80', field.list({ port: field.port() }), /no space after its colon/],
  ['a:\n  -port: 80', field.list({ port: field.port() }), /dash with no space/],
])('the refusal of %j names the missing space', (written, a, message) =>
  expect(issuesOf({ a }, yaml({ text: written })).map((issue) => issue.message)).toContainEqual(
    expect.stringMatching(message),
  ),
);

test.each([
  ['# note\na:1\nb:2', /no space after its colon/],
  ['a: 1\nb:2', /no space after its colon/],
  ['a:\n  b:1\n  c: 2', /no space after its colon/],
  ['a:\n-x\n-y', /dash has no space/],
  ['- x\n-y', /dash has no space/],
  ['a: 1\nb: "x";', /follows a closing quote/],
  [`a: ${PEM.join('\n')}`, /pasted without indentation/],
  [`a: |\n${PEM.join('\n')}`, /pasted without indentation/],
  ['a: 1\nb: "x\nc: 1\nd: y"', /closing quote/],
])('%j is refused at its second line', (written, message) =>
  expect(issuesOf({}, yaml({ text: written }))).toMatchObject([{ line: 2, message: expect.stringMatching(message) }]),
);

test.each([
  ['a: redis:7', text],
  ['a:\n  redis:7', text],
  ['a:\n  https://a.test/long', data],
  ['a:\n  arn:aws:iam::1:role/x', data],
  ['a:\n  -Xmx1g\n  -Dport=80', text],
  ['a:\n  -Xmx1g\n  -Dport=80', data],
  ['a:\n  -1', data],
  ['a: run\n  --port 80\n  -v\n  https://a.test', text],
  ['a: one - two\n  - three', text],
  ['a:\n  - redis:6379\n  - 80:80\n  - -v\n  - x - y', list],
  ['a: {-v: true, b: "x,y", c: [x,y]}', data],
  ['a: "*/5 * * * *"', text],
  ['a: Ops <ops@a.test>', text],
  ['a: $2b$10$N9qo8uLOickgx2ZMRZoMye', text],
  [String.raw`a: '^\d+\t\w+$'`, text],
  [`a: |\n  ${PEM.join('\n  ')}`, text],
  ['a: |\n  b:1\n  - x\n  -y', text],
  ['a: "Dear all,\n  note: we are shut"', text],
])('%j is ordinary, and stays quiet', (written, a) => expect(warningsOf({ a }, yaml({ text: written }))).toEqual([]));

test('a bare key is unset, where a null is written out', () => {
  const over = (upper, options) => yaml([{ text: 'a: low' }, { text: upper }], options);
  const nullable = { a: field.string({ nullable: true }) };
  for (const bare of ['a:', '{a}', 'a: # note', 'a: !variable CFGSTACK_UNSET']) {
    expect(load(nullable, over(bare, { tags: ['variable'] })).a).toBe('low');
    expect(warningsOf({ a: text }, over(bare, { tags: ['variable'] }))).toEqual([]);
  }
  for (const written of ['a: null', 'a: ~']) {
    expect(load(nullable, over(written)).a).toBeNull();
    expect(warningsOf({ a: text }, over(written))).toMatchObject([{ advisory: true }]);
  }
  expect(load({ a: data }, yaml({ text: 'a: {b: , c: [~]}' })).a).toEqual({ b: null, c: [null] });
});

test('!!merge, which some tools write before <<, merges', () => {
  for (const key of ['!!merge <<', '!!merge "<<"']) {
    const written = `base: &base {b: 1, c: 1}\na:\n  ${key}: *base\n  c: 2`;
    expect(load({ a: data }, yaml({ text: written })).a).toEqual({ b: 1, c: 2 });
  }
  expect(issuesOf({}, yaml({ text: '!!merge b: {}' }))[0].message).toMatch(/tag/);
});

test('a !!binary is its text, whether or not that decodes', () =>
  expect(load({ a: text }, yaml({ text: '%YAML 1.1\n---\na: !!binary a-b_' })).a).toBe('a-b_'));

test("the warning of a lost value names only the schema's keys", () => {
  const schema = { maxAge: field.string({ optional: true }), token: field.json({ secret: true }) };
  const warnings = warningsOf(schema, yaml({ text: 'max_age: #x\ntoken:\n  canary: #x' }));
  expect(warnings.map(({ message }) => message.split(' has ')[0])).toEqual(['max_age', 'a key']);
  expect(printed(warnings)).not.toContain('canary');
});
