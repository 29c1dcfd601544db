import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { dotenvx } from '@cfgstack/dotenvx';
import fc from 'fast-check';
import { issuesOf, load, managerOf, printed, SEEDED, scratch, warningsOf } from 'test-support';
import { beforeAll, expect, test } from 'vitest';
import { encrypted, keyIn, lineOf } from './command.js';

const PLAIN = `# The shop
WORD=hunter2 # a comment
export QUOTED="two words"
LINES="one
two\\nthree"
UNICODE='Größe 東京 🙂'
BARE=
HOST_PLAIN=db.local
URL=postgres://app:\${WORD}@\${HOST_PLAIN}/shop
COPY_PLAIN=is-\${WORD}
KEPT='\${WORD} $(date)'
APP_DB__MAX_CONNS=5
`;

const RANDOM = fc.sample(
  fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => !/['\\\r]/.test(text)),
  { ...SEEDED, numRuns: 25 },
);

let files: Record<string, string>, privateKey: string;
beforeAll(() => {
  files = encrypted({ '.env': PLAIN + RANDOM.map((text, index) => `R_${index}='${text}'\n`).join('') });
  privateKey = keyIn(files['.env.keys'], 'DOTENV_PRIVATE_KEY');
});

const text = field.string();
const provider = (options = {}, edit = (all) => all.replace(/^R_0=.*/ms, '')) =>
  dotenvx({ text: edit(files['.env']) }, { privateKey, ...options });

test('values read as they did before they were encrypted', () => {
  const schema = {
    word: text,
    quoted: text,
    lines: text,
    unicode: text,
    hostPlain: text,
    url: text,
    kept: text,
    bare: field.string({ default: 'unset' }),
  };
  expect(files['.env']).not.toMatch(/hunter2|two words|postgres/);
  const config = managerOf(provider({ expand: true }))
    .strict({ advisories: true })
    .load(schema);
  expect(config).toEqual(load(schema, dotenv({ text: PLAIN }, { expand: true })));
  expect(config).toMatchObject({ url: 'postgres://app:hunter2@db.local/shop', kept: '${WORD} $(date)', bare: 'unset' });
});

test('a file that was stored earlier reads the same', () => {
  const stored = (name) => new URL(`fixtures/${name}`, import.meta.url);
  const options = { privateKey: readFileSync(stored('key.txt'), 'utf8') };
  expect(load({ word: text }, dotenvx(stored('encrypted.env'), options))).toEqual({ word: 'hunter2' });
});

test('any text reads back', () => {
  expect(load({ r: field.list(text) }, provider({}, String)).r).toEqual(RANDOM);
});

test('what was encrypted is hidden, with all that is built from it, and has its line', () => {
  const explanation = managerOf(provider({ expand: true })).explain({
    word: field.int(),
    copyPlain: text,
    url: text,
    hostPlain: text,
  });
  expect(explanation.issues).toMatchObject([{ key: 'WORD', provider: 'dotenvx', line: lineOf(files['.env'], 'WORD') }]);
  expect(explanation.fields.map(({ value }) => value)).toEqual(['[redacted]', '[redacted]', '[redacted]', 'db.local']);
  expect(printed(explanation)).not.toContain('hunter');
});

test('a reference that dotenvx would fill is an advisory without expand', () => {
  const warnings = warningsOf({ url: text }, provider());
  expect(warnings).toMatchObject([{ advisory: true, key: 'URL', message: expect.stringContaining('expand') }]);
});

test("it has dotenv's options, and points out any other", () => {
  expect(load({ db: { maxConns: field.int() } }, provider({ prefix: 'APP', nesting: '__' }))).toEqual({
    db: { maxConns: 5 },
  });
  expect(
    load(
      { a: text },
      provider({ escapes: true }, () => 'A="x\\"y"'),
    ).a,
  ).toBe('x"y');
  expect(
    load(
      { a: text },
      provider({ lenient: true }, () => 'A=x#y'),
    ).a,
  ).toBe('x');
  expect(warningsOf({ word: text }, provider({ privatekey: 'x' }))).toMatchObject([
    { advisory: true, provider: 'dotenvx', message: expect.stringContaining('privateKey') },
  ]);
});

test('an option of the wrong type is an advisory', () => {
  expect(warningsOf({ hostPlain: text }, provider({ privateKey: 5, escapes: 'false' }))).toMatchObject([
    { advisory: true, message: expect.stringContaining('the escapes option must be true or false') },
    { advisory: true, message: expect.stringContaining('the privateKey option must be text') },
  ]);
});

test('the public key is no setting', () => {
  expect(warningsOf({ a: field.string({ optional: true }) }, provider({ prefix: 'DOTENV' }))).toEqual([]);
});

test('a command is never run, encrypted or not, and is an advisory', () => {
  const mark = join(scratch().dir, 'ran');
  const command = `$(touch ${mark})`;
  const made = encrypted({ '.env': `A="${command}"\nB_PLAIN=${command}\n` });
  const options = { privateKey: keyIn(made['.env.keys'], 'DOTENV_PRIVATE_KEY'), expand: { bare: true } };
  const schema = { a: text, bPlain: text };
  expect(load(schema, dotenvx({ text: made['.env'] }, options))).toEqual({ a: command, bPlain: command });
  const advisory = { advisory: true, message: expect.stringContaining('runs as a command') };
  expect(warningsOf(schema, dotenvx({ text: made['.env'] }, options))).toMatchObject([advisory, advisory]);
  expect(warningsOf(schema, dotenvx({ text: made['.env'] }, { ...options, lenient: true }))).toEqual([]);
  expect(existsSync(mark)).toBe(false);
});

test.each([
  ['cut short', (all) => all.replace(/^(WORD=.{120})\S*/m, '$1')],
  ['emptied', (all) => all.replace(/^WORD=\S*/m, 'WORD=encrypted:')],
  ['changed', (all) => all.replace(/^(WORD=.{140})(.)/m, (_, head, char) => head + (char === 'A' ? 'B' : 'A'))],
])('a value that was %s fails at its line, and never falls to the default', (_, edit) => {
  const schema = { word: field.string({ default: 'x' }), quoted: text };
  expect(issuesOf(schema, provider({}, edit))).toMatchObject([
    {
      code: 'source',
      path: 'word',
      line: lineOf(files['.env'], 'WORD'),
      message: expect.stringContaining('dotenvx set'),
    },
  ]);
});
