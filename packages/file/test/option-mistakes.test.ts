import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { configFile } from '@cfgstack/file';
import { yaml } from '@cfgstack/yaml';
import { issuesOf, load, managerOf, scratch, vars, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';

const schema = { name: field.string() };
const lenient = { name: field.string({ default: 'none' }) };

describe('an option of the wrong type', () => {
  test.each([
    [{ tags: true }, 'the tags option must be a list, not true; correct it'],
    [{ tags: ['variable'], section: ['a'] }, 'the section option must be text, not a list; correct it'],
    [{ maxBytes: true }, 'the maxBytes option must be a number, not true; correct it'],
    [{ encoding: 8 }, 'the encoding option must be text, not a number; correct it'],
  ])('%j is the error, and the file is not blamed', (options, message) => {
    const file = scratch().write('a.yaml', 'name: !variable HOME');
    expect(issuesOf(schema, yaml(file, options))).toEqual([{ code: 'source', path: '', provider: 'yaml', message }]);
  });

  test.each([
    [{ tags: 'variable' }, /tags option must be a list, not text/],
    [{ optional: 'false' }, /optional option must be true or false, not text/],
    [{ expand: { values: 'x' } }, /values option must be an object/],
    [{ searchPaths: 'conf' }, /searchPaths option must be a list/],
  ])('%j is an advisory where the load succeeds', (options, message) => {
    const provider = yaml(scratch().write('a.yaml', 'name: a'), options);
    expect(managerOf(provider).strict().load(schema)).toEqual({ name: 'a' });
    expect(warningsOf(schema, provider)).toMatchObject([{ advisory: true, message: expect.stringMatching(message) }]);
  });

  test("does not hide a file's own fault", () => {
    const issues = issuesOf(schema, yaml({ text: 'name: a\nname: b' }, { optional: 1 }));
    expect(issues).toMatchObject([{ line: 2 }, { message: expect.stringContaining('optional option') }]);
  });

  test.each([env({ prefix: true }), dotenv({ text: 'A=1' }, { prefix: 5 })])('a prefix is named', (provider) => {
    expect(() => load(schema, provider)).toThrow(/prefix option must be text/);
  });
});

describe("the dotenv package's options", () => {
  test.each([
    [(path) => dotenv({ path }), /path option is ignored.*as in dotenv\(path\)/],
    [(path) => dotenv([], { path }), /path option is ignored.*as in dotenv\(path\)/],
    [() => dotenv({ prefix: 'APP' }), /put it in the second, as in dotenv\(undefined, \{ prefix/],
    [() => dotenv({ evn: 'FILE' }), /did you mean env/],
  ])('mistake %# reads nothing, as ever, and tells the fix', (make, message) => {
    const provider = make(scratch().write('.env', 'NAME=a'));
    expect(managerOf(provider).strict().load(lenient)).toEqual({ name: 'none' });
    const advisory = [{ advisory: true, message: expect.stringMatching(message) }];
    expect(warningsOf(lenient, provider)).toMatchObject(advisory);
    expect(managerOf(provider).explain(schema)).toMatchObject({ ok: false, warnings: advisory });
  });
});

describe('a missing field', () => {
  test('says where a .env file was looked for, until there is one', () => {
    const { dir, write } = scratch();
    const provider = dotenv(undefined, { searchPaths: [dir, join(dir, 'up')], profile: 'test' });
    const [first, second] = [join(dir, '.env'), join(dir, 'up/.env')];
    expect(issuesOf(schema, vars({}), provider)[0].message).toBe(
      `is missing; set NAME or NAME in .env (no file was found at ${first} or ${second})`,
    );
    write('up/.env', 'OTHER=1');
    expect(issuesOf(schema, vars({}), provider)[0].message).toBe('is missing; set NAME');
  });

  test("is spelt for the format of configFile's file", () => {
    const { write } = scratch();
    const messageFor = (file) => issuesOf(schema, configFile(file, { formats: [yaml, dotenv] }))[0].message;
    expect(messageFor(write('a.env', ''))).toBe('is missing; set NAME');
    expect(messageFor(write('a.yaml', ''))).toMatch(/^is missing; set name in .*a\.yaml$/);
  });
});
