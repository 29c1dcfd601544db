import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { managerOf, SEEDED } from 'test-support';
import { expect, test } from 'vitest';

// No other text in the files, the schema or our messages has three of these letters in a row.
const LEAK = /[qxzj]{3}/i;

const schema = {
  name: field.string(),
  token: field.string({ secret: true }),
  port: field.port(),
  hosts: field.list(field.string()),
  db: { user: field.string(), password: field.string({ secret: true }), note: field.string({ optional: true }) },
  labels: field.record(field.string(), { optional: true }),
  key: field.string({ secret: true }),
};

const word = fc.string({ unit: fc.constantFrom(...'qxzjQXZJ'), minLength: 6, maxLength: 8 });
const twoWords = (joints) =>
  fc.tuple(word, fc.constantFrom(...joints), word, fc.constantFrom('', '=', '==')).map((parts) => parts.join(''));
const secrets = fc.record({
  bare: twoWords(['', '-', '_', '.', '/', '=', ':']),
  quoted: twoWords(['', ' ', ',', ', ', '#', ' #', '=', ' = ', ': ', '}', ']']),
  lines: fc.tuple(word, word).map(([one, two]) => ['-----BEGIN KEY-----', one, `${two}==`, '-----END KEY-----']),
});

const envFile = ({ bare, quoted, lines }, prefix = '') =>
  ['NAME=shop', `TOKEN=${bare}`, 'PORT=80', 'HOSTS=a,b', 'DB_USER="app"', `DB_PASSWORD="${quoted}"`, 'LABELS_TEAM=a']
    .concat(`KEY='${lines.join('\n')}'`, "DB_NOTE='one'")
    .map((line) => `${prefix}${line}\n`)
    .join('');

const FILES = {
  '.env': [dotenv, envFile],
  '.env under a prefix': [(from) => dotenv(from, { prefix: 'APP' }), (given) => envFile(given, 'APP_')],
  '.env with every option': [(from) => dotenv(from, { lenient: true, escapes: true, expand: { values: {} } }), envFile],
  'block YAML': [
    yaml,
    ({ bare, quoted, lines }) =>
      `name: shop\nport: 80\nhosts:\n  - a\ntoken: ${bare}\ndb:\n  user: "app"\n  note: |\n   one\n  password: "${quoted}"\n` +
      `labels:\n  team: a\nkey: |\n  ${lines.join('\n  ')}\n`,
  ],
  'YAML with a secret alone in its map': [
    yaml,
    ({ bare }) => `name: shop\ndb:\n  password: ${bare}\nlabels:\n team: a\ntoken: ${bare}\n`,
  ],
  'flow YAML': [
    yaml,
    ({ bare, quoted, lines }) =>
      `{name: shop, token: ${bare}, port: 80, hosts: [a, b], db: {user: 'app', password: '${quoted}', note: 'one'},\n` +
      ` labels: {team: a}, key: "${lines.join('\\n')}"}\n`,
  ],
  TOML: [
    toml,
    ({ bare, quoted, lines }) =>
      `name = "shop"\ntoken = "${bare}"\nport = 80\nhosts = ["a"]\nlabels = { team = "a" }\nkey = """\n${lines.join('\n')}"""\n` +
      `[db]\nuser = 'app'\nnote = '''one'''\npassword = '''${quoted}'''\n`,
  ],
  JSON: [
    json,
    ({ bare, quoted, lines }) =>
      JSON.stringify({
        name: 'shop',
        token: bare,
        port: 80,
        hosts: ['a'],
        db: { user: 'app', password: quoted },
        labels: { team: 'a' },
        key: lines.join('\n'),
      }),
  ],
};

/** The text with each character in turn deleted, doubled, and swapped with the next. */
function damagedForms(text) {
  const forms = [...text].flatMap((char, at) => [
    text.slice(0, at) + text.slice(at + 1),
    text.slice(0, at) + char + text.slice(at),
    text.slice(0, at) + (text[at + 1] ?? '') + char + text.slice(at + 2),
  ]);
  return new Set(forms);
}

test.each(Object.keys(FILES))('no output shows a secret when one character is damaged in %s', (name) => {
  const [format, write] = FILES[name];
  const outputOf = (text) => JSON.stringify(managerOf(format({ text })).explain(schema));
  fc.assert(
    fc.property(secrets, (given) => {
      const text = write(given);
      expect(text).toMatch(LEAK);
      expect(outputOf(text)).toContain('shop');
      expect([...damagedForms(text)].filter((damaged) => LEAK.test(outputOf(damaged)))).toEqual([]);
    }),
    { ...SEEDED, numRuns: 3, endOnFailure: true },
  );
});
