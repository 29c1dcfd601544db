import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import fc from 'fast-check';
import { issuesOf, load, SEEDED, scratch, warningsOf } from 'test-support';
import { loadEnv } from 'vite';
import { describe, expect, test } from 'vitest';
import { comparison, NAMES } from './frameworks.js';

const MODES = ['development', 'production', 'test'];
const FILES = ['.env', '.env.local', ...MODES.flatMap((mode) => [`.env.${mode}`, `.env.${mode}.local`])];

const word = fc.stringMatching(/^[a-z]{1,3}[/.]$/);
const quoted = (value) => fc.tuple(fc.constantFrom('', '"', "'"), value).map(([quote, text]) => quote + text + quote);
const joined = (piece, minLength = 0) => fc.array(piece, { minLength, maxLength: 3 }).map((pieces) => pieces.join(''));

/** A name refers only to those before it, since Vite does not return from some cycles. */
function references(name, forms) {
  const earlier = ['SHELL_ONLY', ...NAMES.slice(0, NAMES.indexOf(name))];
  // Both frameworks read such a `$` anew in a line that refers to its value, so only the last name has one.
  const last = name === NAMES.at(-1) && forms !== USUAL ? ['$@', '$', '$5'] : [];
  const form = fc.tuple(fc.constantFrom(...forms, ...last), fc.constantFrom(...earlier));
  return form.map(([text, other]) => text.replace('@', other));
}

/** A set of files with their lines in any order, a mode, and variables. */
function projects(textFor) {
  const lines = fc.tuple(...NAMES.map((name) => quoted(textFor(name)).map((value) => `${name}=${value}\n`)));
  const file = lines.chain((all) => fc.shuffledSubarray(all)).map((some) => some.join(''));
  return fc.record({
    files: fc.record(Object.fromEntries(FILES.map((name) => [name, file])), { requiredKeys: [] }),
    mode: fc.constantFrom(...MODES),
    shell: fc.record({ SHELL_ONLY: word, B: word }, { requiredKeys: ['SHELL_ONLY'] }),
  });
}

const USUAL = ['$@/', '${@}', '${@:-else}'];
const ODD = [
  '${@-else}',
  '${@:+then}',
  '${@+then}',
  '${@:-${SHELL_ONLY}}',
  '${@:-$SHELL_ONLY}',
  '${@:?why}',
  '${@:else}',
  '${@',
];
const STRAY = ['}', ':-', ' ', '#', '${UNSET}'];

describe.each(['vite', 'next'])('under the convention %s', (convention) => {
  test("the files and their order are the framework's", () => {
    const compare = comparison(convention);
    const property = fc.property(
      projects(() => joined(fc.oneof(word, fc.constant('\\$x')))),
      (project) => {
        const { ours, theirs, issues, warnings, afterCopy } = compare(project);
        expect([ours, issues, warnings]).toEqual([theirs, [], []]);
        expect(afterCopy).toEqual({ ours, issues, warnings });
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 100 });
  });

  test.each([
    ['usual', USUAL, [], 0.75],
    ['odd', [...USUAL, ...ODD], STRAY, 0.4],
  ])("with %s references, a value is the framework's, or is pointed out", (_, forms, stray, leastShare) => {
    const compare = comparison(convention);
    // What a reference to an emptied name gives under Next.js is among the differences below.
    const minLength = convention === 'next' ? 1 : 0;
    const textFor = (name) =>
      joined(fc.oneof(fc.constantFrom('x.', 'y/', ...stray), references(name, forms)), minLength);
    const counts = { all: 0, quiet: 0 };
    const property = fc.property(projects(textFor), (project) => {
      const { ours, theirs, issues, warnings } = compare(project);
      const isPointedOut = (name) => [...issues, ...warnings].some(({ path }) => path === name);
      const isLeftUnfilled = (name) => convention === 'vite' && /\$[{A-Z]/.test(theirs[name]);
      const quiet = NAMES.filter((name) => !isPointedOut(name) && !isLeftUnfilled(name));
      expect(quiet.map((name) => [name, ours[name]])).toEqual(quiet.map((name) => [name, theirs[name]]));
      counts.all += Object.keys(theirs).length;
      counts.quiet += quiet.filter((name) => theirs[name]).length;
    });
    fc.assert(property, { ...SEEDED, numRuns: 150 });
    expect(counts.quiet / counts.all).toBeGreaterThan(leastShare);
  });
});

const read = (convention, files, more) => comparison(convention)({ files, ...more });

test.each([
  ['vite', 'production', 'the mode'],
  ['next', 'production', 'local'],
  ['next', 'test', 'the mode'],
])('%s in %s takes the file of %s', (convention, mode, A) => {
  const { ours, theirs } = read(convention, { '.env.local': 'A=local', [`.env.${mode}`]: 'A=the mode' }, { mode });
  expect([ours.A, theirs.A]).toEqual([A, A]);
});

describe('the differences that the manual lists', () => {
  test.each([
    ['vite', 'B=x${UNSET}', {}, 'x', /uses \$\{UNSET\}, which is not set/],
    ['next', 'B=x${UNSET}', {}, 'x', /uses \$\{UNSET\}, which is not set/],
    ['vite', 'B=Ke$ha', {}, 'Ke', /uses \$\{ha\}, which is not set; set it, or write \\\$ for a \$ that is text/],
    ['vite', 'B=pa#ss', {}, 'pa', /#/],
    ['next', 'B=pa#ss', {}, 'pa', /#/],
    ['vite', 'B=x${A:?why}', {}, 'x', /that Vite would garble/],
    ['next', 'B=costs $5', {}, 'costs ', /that Next.js would garble/],
    ['next', 'A=a\nB=${A-else}', {}, 'a-else}', /that Next.js would garble/],
    ['next', 'B=x${A}', { '.env': 'A=a' }, 'x', /from a file that this one overrides/],
  ])('%s reads %j, which is an error here', (convention, text, lower, value, message) => {
    const { theirs, issues } = read(convention, { ...lower, '.env.local': text });
    expect(theirs.B).toBe(value);
    expect(issues).toMatchObject([{ path: 'B', message: expect.stringMatching(message) }]);
  });

  test.each([
    ['vite', { '.env': 'A=pa\\$ss\nB=x${A}' }, {}, 'xpa', 'xpa$ss'],
    ['next', { '.env': 'A=pa\\$ss\nB=x${A}' }, {}, 'xpa', 'xpa$ss'],
    ['vite', { '.env': 'B=${C}\nC=${D}\nD=d' }, {}, '${D}', 'd'],
    ['next', { '.env': 'B=x${A}\nA=a', '.env.local': 'A=' }, {}, 'xa', 'x'],
    ['vite', { '.env': 'B="{"a":1}"' }, {}, '{', '{"a":1}'],
    ['vite', { '.env': 'B: b' }, {}, undefined, 'b'],
    ['vite', { '.env': 'B=b' }, { B: '' }, undefined, 'b'],
    ['next', { '.env': 'B=b' }, { B: '' }, undefined, 'b'],
  ])('%s reads %j with the variables %j as %j, and we as %j', (convention, files, shell, theirValue, ourValue) => {
    const { ours, theirs } = read(convention, files, { shell });
    expect([theirs.B, ours.B]).toEqual([theirValue, ourValue]);
  });

  test('a mode with a comma is one to Vite, and several here', () => {
    const { ours, theirs } = read('vite', { '.env.qa,eu': 'B=one', '.env.eu': 'B=several' }, { mode: 'qa,eu' });
    expect([theirs.B, ours.B]).toEqual(['one', 'several']);
  });

  test('Next.js prefers a fallback to a name in the same file, which gives an advisory', () => {
    const { ours, theirs, warnings } = read('next', { '.env': 'A=a\nB=${A:-else}' });
    expect([theirs.B, ours.B]).toEqual(['else', 'a']);
    expect(warnings).toMatchObject([{ path: 'B', line: 2, advisory: true }]);
  });
});

test('expand: false keeps the order, and fills nothing', () => {
  const files = { '.env.local': 'A=local', '.env.production': "A='$B'\nB=b" };
  expect(read('vite', files, { options: { expand: false } }).ours.A).toBe('$B');
});

test('a misspelt convention is refused', () => {
  expect(() => dotenv(undefined, { convention: 'nextjs' })).toThrow(/"nextjs" is unknown; give 'vite' or 'next'/);
});

test('a directory named .env is passed over, as by the framework, unless the program names it', () => {
  const { dir, write } = scratch();
  write('.env/pyvenv.cfg', '');
  write('.env.local', 'A=a');
  const schema = { a: field.string({ optional: true }) };
  const options = { convention: 'vite', searchPaths: [dir] };
  expect([load(schema, dotenv(undefined, options)).a, loadEnv('production', dir, '').A]).toEqual(['a', 'a']);
  expect(issuesOf(schema, dotenv('.env', options))).toMatchObject([{ message: expect.stringContaining('directory') }]);
});

test.each([
  ['stagng', ['the mode "stagng" has no file; did you mean staging?']],
  ['stag', ['the mode "stag" has no file; did you mean staging?']],
  ['staging', []],
  ['qa', []],
  ['localhost', []],
  ['development', []],
])('the mode %s gets an advisory only if it looks like a slip', (profile, messages) => {
  const { dir, write } = scratch();
  for (const name of ['.env.staging', '.env.dev', '.env.local']) write(name, '');
  const warnings = warningsOf({}, dotenv(undefined, { convention: 'vite', profile, searchPaths: [dir] }));
  expect(warnings).toMatchObject(messages.map((message) => ({ message, advisory: true })));
});
