import { field, group } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { byteSize, orWords } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import { load, managerOf } from 'test-support';
import { expect, test } from 'vitest';
import { writeEffective } from '../src/effective/write.js';
import { traced } from '../src/project/examined.js';

const WORDS = { unlimited: Infinity, false: false, '-1': null };
const limit = orWords(field.int(), WORDS);

const schema = group(
  {
    given: field.record(limit),
    url: orWords(field.url(), WORDS),
    wait: orWords(field.duration({ unit: 's', default: Infinity }), WORDS),
    sizes: field.list(orWords(byteSize(), WORDS), { default: [Infinity, false, '1KB'] }),
    computed: limit,
  },
  { defaults: { computed: ({ wait }) => wait } },
);

test.each(Object.entries({ yaml, json, env: dotenv }))('words are read back from %s', async (format, reader) => {
  const given = yaml({ text: 'given: { a: Unlimited, b: false, c: -1, d: 4 }\nurl: false' });
  const { text, notes } = writeEffective(await traced(managerOf(given), schema), { format, path: '' });
  expect(notes).toEqual([]);
  expect(text).not.toContain('Infinity');
  expect(load(schema, reader({ text }))).toEqual(load(schema, given));
});
