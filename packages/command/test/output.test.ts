import { realpathSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { field, group, Secret } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { fileEnv } from '@cfgstack/secrets';
import { yaml } from '@cfgstack/yaml';
import fc from 'fast-check';
import { managerOf, printed, SEEDED, scratch } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { failureOf, LEVEL, levelOf } from '../../remote/test/rig/observe.js';
import { command } from '../src/index.js';
import { prints, sh } from './rig/programs.js';

const KEY = { key: 'level' };

describe('with key', () => {
  test.each([
    ['a', 'a'],
    ['a\n', 'a'],
    ['a\r\n', 'a'],
    ['a\n\n', 'a\n'],
    [' a\r\nb \n', ' a\r\nb '],
    ['\ufeffé\n', 'é'],
  ])('the output %j is the text %j', async (output, text) => {
    expect(await levelOf(command(prints(output), KEY))).toBe(text);
  });

  test.each(['a', 'a\n', 'a\r\nb\r\n', 'a\n\nb'])('with firstLine, the output %j is the text a', async (output) => {
    expect(await levelOf(command(prints(output), { ...KEY, firstLine: true }))).toBe('a');
  });

  test('with firstLine, an empty first line is an error', async () => {
    expect(await failureOf(command(prints('\na'), { ...KEY, firstLine: true }))).toContain('nothing on its first line');
  });

  test('colour codes get an advisory, unless the field is verbatim', async () => {
    const manager = managerOf(command(prints('\x1b[32ma\x1b[0m\n'), KEY));
    expect((await manager.explainAsync(LEVEL)).warnings).toMatchObject([
      { advisory: true, message: expect.stringContaining('colour codes') },
    ]);
    expect((await manager.explainAsync({ level: field.string({ verbatim: true }) })).warnings).toEqual([]);
  });

  test('any argument reaches the program as it is, with no shell between', async () => {
    const pieces = fc.constantFrom(...'a "\'`\\;|&*#é😀\n', '$HOME', '$(id)', '%PATH%');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: pieces, minLength: 1 }), async (text) => {
        expect(await levelOf(command(['printf', '%s\n', new Secret(text)], KEY))).toBe(text);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test('no output is an error, unless the field allows it', async () => {
    expect(await failureOf(command(['echo'], KEY))).toContain('echo, the command for level, printed nothing');
    const blank = managerOf(command(prints(' '), KEY)).loadAsync({ level: field.int({ default: 1 }) });
    await expect(blank).rejects.toThrow('printed nothing');
    const allowed = { level: field.string({ default: 'x', allowEmpty: true }) };
    expect(await managerOf(command(['echo'], KEY)).loadAsync(allowed)).toEqual({ level: '' });
  });

  test.each(['\\377', 'a\\000b\\000'])('the bytes %s are refused', async (bytes) => {
    expect(await failureOf(command(['printf', bytes], KEY))).toContain('not UTF-8 text');
  });

  test('sets a renamed field, an item, a list, a group and a key of an open group', async () => {
    const manager = managerOf(
      command(prints('1'), { key: 'db.pin' }),
      command(prints('t'), { key: 'tokens.github' }),
      command(prints('a,b'), { key: 'hosts' }),
      command(prints('{"user":"u"}'), { key: 'mail' }),
      command(prints('v'), { key: 'driver.extra' }),
    ).strict();
    const config = await manager.loadAsync({
      db: group({ pin: field.int({ key: 'pin.code' }) }, { key: 'database' }),
      tokens: field.record(field.string()),
      hosts: field.list(field.string()),
      mail: { user: field.string() },
      driver: group({}, { open: true }),
    });
    expect(config).toEqual({
      db: { pin: 1 },
      tokens: { github: 't' },
      hosts: ['a', 'b'],
      mail: { user: 'u' },
      driver: { extra: 'v' },
    });
  });

  test('a key that names no field, a misspelt option and left quotes are pointed out', async () => {
    const manager = managerOf(
      command(prints('"canary"'), { ...KEY, timout: 1 }),
      command(prints('x'), { key: 'levle' }),
    );
    const { warnings } = await manager.explainAsync(LEVEL);
    for (const cause of [/timout.*timeout/, /unknown; did you mean level/, /quotes around/])
      expect(printed(warnings)).toMatch(cause);
    expect(printed(warnings)).not.toContain('canary');
  });

  test('a bad value has its address, and is not shown', async () => {
    const provider = command(prints('canary'), { ...KEY, label: 'the safe' });
    const explanation = await managerOf(provider).explainAsync({ level: field.int() });
    expect(explanation.issues).toMatchObject([{ code: 'invalid', provider: 'command', key: 'the safe' }]);
    expect(printed(explanation)).not.toContain('canary');
  });
});

describe('with format', () => {
  test("takes the format's options, and gives lines", async () => {
    const provider = command(prints('api:\n  level: canary\n'), { format: yaml, section: 'api' });
    expect((await managerOf(provider).explainAsync(LEVEL)).fields).toMatchObject([
      { value: '[redacted]', provider: 'command', file: 'the output of printf', line: 2, key: 'api.level' },
    ]);
    expect(await levelOf(command(prints('{"APP_LEVEL":1.10}'), { format: json, flat: true, prefix: 'APP' }))).toBe(
      '1.10',
    );
  });

  test.each([
    ['a syntax error', json, '{"level": canary}'],
    ['a reference in a tree', yaml, 'level: a${CANARY}'],
    ['a reference in a variable', dotenv, 'LEVEL=a${CANARY}'],
  ])('%s is reported without its text', async (_, format, text) => {
    const explanation = await managerOf(command(prints(text), { format, expand: true })).explainAsync(LEVEL);
    expect(explanation.issues).toMatchObject([{ file: 'the output of printf', line: 1 }]);
    expect(printed(explanation)).not.toMatch(/canary/i);
  });

  test('its variables cannot choose a local file for fileEnv', async () => {
    const pointer = command(prints(`LEVEL_FILE=${scratch().write('level', 'local')}`), { format: dotenv });
    expect(await managerOf(fileEnv({ values: {} }), pointer).loadAsync(LEVEL)).toEqual({ level: 'default' });
  });

  test('no output is an error', async () => {
    expect(await failureOf(command(['echo'], { format: yaml }))).toContain('echo printed nothing');
  });

  test.each([
    ['null\n', json],
    ['null\n', yaml],
    ['# no match\n', yaml],
  ])('the output %j does not lead to the defaults, as an empty object does', async (text, format) => {
    expect(await failureOf(command(prints(text), { format }))).toContain('is only null or comments');
    expect(await levelOf(command(prints('{}'), { format }))).toBe('default');
  });

  test('a misspelt option is pointed out, though the program fails', async () => {
    const { warnings } = await managerOf(command(['false'], { format: json, cdw: '.' })).explainAsync({});
    expect(warnings).toMatchObject([{ advisory: true, message: expect.stringMatching(/cdw/) }]);
  });
});

test('env adds and removes variables, and cwd sets the folder', async () => {
  vi.stubEnv('KEPT', 'kept');
  vi.stubEnv('DROPPED', 'dropped');
  const { dir } = scratch();
  const options = { ...KEY, cwd: pathToFileURL(dir), env: { ADDED: new Secret('added'), DROPPED: undefined } };
  const level = await levelOf(command(sh('echo "$KEPT $ADDED ${DROPPED-gone} $(pwd -P)"'), options));
  expect(level).toBe(`kept added gone ${realpathSync(dir)}`);
});

test.each([undefined, {}, { format: 'json' }, { key: 'a..b' }, { key: 'a', format: json }])(
  'the options %o are refused at once',
  (options) => expect(() => command(['true'], options)).toThrow(/either a format.*or the path of a field/),
);
