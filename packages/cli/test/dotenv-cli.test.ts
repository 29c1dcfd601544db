import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { REPOSITORY, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { BIN, cfgstack, folder } from './bin.js';

const DOTENV_CLI = join(REPOSITORY, 'packages/cli/node_modules/dotenv-cli/cli.js');

/** What each tool passes to a command, or `undefined` if it starts none. The two take files in opposite orders. */
function compare(texts: readonly string[], shell: Record<string, string> = {}, isSameOrder = false) {
  const names = texts.map((_, index) => `${index}.env`);
  const { dir } = folder(Object.fromEntries(texts.map((text, index) => [names[index], text])));
  function passedBy(start: readonly string[], files: readonly string[]) {
    const words = [...start, ...files.flatMap((file) => ['-e', file]), '--', 'env', '-0'];
    const options = { cwd: dir, env: { PATH: process.env.PATH, ...shell }, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, words, options);
    const { PATH, ...env } = Object.fromEntries(
      stdout.split('\0').flatMap((each) => (each ? [each.split(/=(.*)/s)] : [])),
    );
    return { env: status === 0 ? env : undefined, stderr };
  }
  return {
    ours: passedBy([BIN, 'run'], names),
    theirs: passedBy([DOTENV_CLI], isSameOrder ? names : names.toReversed()).env,
  };
}

const textOf = (pieces: readonly string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((each) => each.join(''));
const WORDS = ['a', 'Z', '9', '-', '.', '/', ':', '@', ',', '%', '*', 'é', '日本', '?x=1', '&'];
const REFERENCES = ['${BASE}', '${SHELLS}', '${UNSET:-x}', '${UNSET-y}', '${BASE:+z}', '${EMPTY:-w}'];
const VALUE = fc.oneof(
  textOf([...WORDS, 'a b', ...REFERENCES]),
  textOf([...WORDS, ' ', '#', "'", '\n.', ' \\n.', ...REFERENCES]).map((text) => `"${text}"`),
  textOf([...WORDS, ' ', '#', '"', '\\n.', '\n.']).map((text) => `'${text}'`),
  textOf([...WORDS, ' ', '#', '"', "'"]).map((text) => `\`${text}\``),
);
const LINE = fc.record({
  before: fc.constantFrom('', '', 'export ', '  ', '\n', '# a comment\n'),
  equals: fc.constantFrom('=', '=', ' = '),
  value: VALUE,
  after: fc.constantFrom('', '', '  ', ' # why'),
});
const FILE = fc
  .tuple(fc.array(LINE, { minLength: 30, maxLength: 60 }), fc.constantFrom('\n', '\r\n'))
  .map(([lines, end]) => {
    const written = lines.map(
      ({ before, equals, value, after }, index) => `${before}V_${index}${equals}${value}${after}`,
    );
    return ['BASE=base', 'EMPTY=', ...written].join('\n').replaceAll('\n', end);
  });

test('with no module, run passes what dotenv-cli passes', () => {
  fc.assert(
    fc.property(fc.array(FILE, { minLength: 1, maxLength: 3 }), (texts) => {
      const { ours, theirs } = compare(texts, { SHELLS: 'shell', V_1: 'wins', V_2: '' });
      expect(ours.env, ours.stderr).toEqual(theirs);
    }),
    { ...SEEDED, numRuns: 12, endOnFailure: true },
  );
});

describe('the intended differences', () => {
  const REFUSED = undefined;
  // The line as the manual has it, a file's other lines, dotenv-cli's A, ours, and what we say.
  const ROWS = [
    ['A=pa#ss', '', 'pa', REFUSED, /#/],
    ['A=${UNSET}', '', '', REFUSED, /UNSET.* not set/],
    ['A=pa$word', '', 'pa', 'pa$word', /^$/],
    ['A=$B', 'B=b', 'b', '$B', /write \$\{NAME\}\n/],
    ["A='${B}'", 'B=b', 'b', '${B}', /^$/],
    ['A="pa\\$s"', '', 'pa$s', 'pa\\$s', /--escapes/],
    ['A="C:\\new"', '', 'C:\new', REFUSED, /single quotes/],
    ['A 1', '', undefined, undefined, /skipped/],
  ] as const;

  test.each(ROWS)('%s', (line, rest, theirs, ours, said) => {
    const passed = compare([`${rest}\n${line}`]);
    expect([passed.theirs?.A, passed.ours.env?.A]).toEqual([theirs, ours]);
    expect(passed.ours.stderr).toMatch(said);
  });

  test('of two files, dotenv-cli takes the first and we take the last', () => {
    expect(compare(['A=1', 'A=2'], {}, true)).toMatchObject({ theirs: { A: '1' }, ours: { env: { A: '2' } } });
  });

  test("dotenv-cli also expands the shell's own variables", () => {
    expect(compare([''], { A: 'pa$word' })).toMatchObject({ theirs: { A: 'pa' }, ours: { env: { A: 'pa$word' } } });
  });

  test('are those in the manual', () => {
    const page = readFileSync(join(REPOSITORY, 'docs/run.md'), 'utf8');
    expect(Array.from(page.matchAll(/^\| `(A[= ].*?)` /gm), ([, line]) => line)).toEqual(ROWS.map(([line]) => line));
  });
});

describe('with no module', () => {
  test('a line that the shell replaces is not checked, and --pedantic stops at an advisory', () => {
    const { run } = folder({ 'a.env': 'A=pa#ss\nB=undefined' });
    expect(run('run -e a.env -- printenv A', { A: 'shell' })).toMatchObject({ status: 0, stdout: 'shell\n' });
    expect(run('run --pedantic -e a.env -- true', { A: 'shell' }).stderr).toMatch(/Invalid.*\n +B .*a.env:2/s);
  });

  test('no part of a password is printed as the name of a reference', () => {
    const { status, stderr } = folder({ 'a.env': 'PASSWORD=Xy7${sw0rdFish}w' }).run('run -e a.env -- true');
    expect([status, stderr]).toEqual([1, expect.not.stringContaining('sw0rdFish')]);
  });

  test('a module in a folder above is pointed out', () => {
    const { dir } = folder({ 'sub/a.env': 'A=1', 'cfgstack.config.ts': '' });
    expect(cfgstack(join(dir, 'sub'), ['run', '-e', 'a.env', '--', 'true']).stderr).toContain('../cfgstack.config.ts');
  });

  test("--no-module passes over a project's own config.js", () => {
    const { run } = folder({ 'a.env': 'A=1', 'config.js': 'module.exports = {};' });
    expect(run('run -e a.env -- printenv A')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--no-module'),
    });
    expect(run('run --no-module -e a.env -- printenv A')).toMatchObject({ status: 0, stdout: '1\n' });
  });

  test.each([
    ['run -- true', '--no-module -e FILE'],
    ['run --no-module -- true', 'add -e FILE'],
    ['run -e a.env --only a -- true', 'no module'],
    ['run -e a.env -- --port 1 -- true', 'no module'],
    ['run -e absent.env -- true', 'does not exist'],
    ['run -- --profile prod true', 'a second --'],
    ['check a.env', '-e FILE'],
    ['explain --only db port', '--only leaves out port'],
    ['check -e a.env', 'found no module'],
  ])('"%s" is wrong usage', (line, said) => {
    expect(folder({ 'a.env': 'A=1' }).run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(said) });
  });
});
