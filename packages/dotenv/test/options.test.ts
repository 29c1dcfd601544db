import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { warningsOf } from 'test-support';
import { expect, test } from 'vitest';

test.each([
  ['dotenv', dotenv, { escapes: true, lenient: false, nesting: '__', prefix: 'APP' }, 'escape', /escapes/],
  ['yaml', yaml, { tags: [], scriptTimeout: 1, section: '' }, 'tag', /tags/],
  ['toml', toml, { section: '' }, 'tags', /tags/],
  ['json', json, { section: '' }, 'escapes', /escapes/],
])('%s knows its options, and points out another', (_, format, options, unknown, message) => {
  expect(warningsOf({}, format({ text: '' }, options))).toEqual([]);
  expect(warningsOf({}, format({ text: '' }, { [unknown]: true }))).toMatchObject([
    { advisory: true, message: expect.stringMatching(message) },
  ]);
});
