import { issuesOf, load, scratch, warningsOf } from 'test-support';
import { describe, expect, test } from 'vitest';
import { db, FORMATS, loaded } from './formats.js';

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

describe.each(FORMATS)('$name', ({ name, provider, sample, comment }) => {
  const file = (content, options) => provider(scratch().write('settings', content), options);

  test.each([
    ['UTF-8', (text) => text],
    ['UTF-8 with a mark', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['mixed line ends', (text) => text.replace('\n', '\r\n')],
    ['no last line end', (text) => text.trimEnd()],
    ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['UTF-16 BE', (text) => utf16be(`\ufeff${text}`)],
    ['UTF-16 LE without a mark', (text) => Buffer.from(text, 'utf16le')],
    ['UTF-16 BE without a mark', utf16be],
  ])('%s reads alike, down to the line', (_, save) => {
    expect(load(db, file(save(sample(1))))).toEqual(loaded(1));
    expect(load(db, provider({ text: save(sample(1)) }))).toEqual(loaded(1));
    expect(issuesOf(db, file(save(sample(70000))))).toMatchObject([{ path: 'db.port', provider: name, line: 6 }]);
  });

  test('a lone CR ends a line, except in TOML', () => {
    const classicMac = file(sample(1).replaceAll('\n', '\r'));
    if (name === 'toml')
      expect(issuesOf(db, classicMac)).toMatchObject([{ line: 1, message: expect.stringMatching(/carriage return/) }]);
    else expect(load(db, classicMac)).toEqual(loaded(1));
  });

  test('a code page needs the encoding option, which a mark outranks', () => {
    const bytes = Buffer.from(`\n${sample(1).replace('é', 'é \x80\x99')}`, 'latin1');
    expect(issuesOf(db, file(bytes))).toMatchObject([
      { code: 'source', line: name === 'dotenv' ? 2 : 3, message: expect.stringMatching(/encoding option/) },
    ]);
    expect(load(db, file(bytes, { encoding: 'windows-1252' })).db.name).toBe('café €™');
    expect(load(db, file(bytes, { encoding: 'windows-1251' })).db.name).toBe('cafй Ђ™');
    expect(warningsOf(db, file(bytes, { encoding: 'latin1' }))).toEqual([]);
    expect(load(db, file(`\ufeff${sample(1)}`, { encoding: 'windows-1252' }))).toEqual(loaded(1));
  });

  test('UTF-8 that is read as a code page gives a warning', () =>
    expect(warningsOf(db, file(sample(1), { encoding: 'windows-1252' }))[0].message).toMatch(/looks like UTF-8/));

  test('UTF-32 and an unknown encoding are refused', () => {
    const utf32 = Buffer.from(Uint32Array.from(`\ufeff${sample(1)}`, (char) => char.codePointAt(0)).buffer);
    expect(issuesOf(db, file(utf32))[0].message).toMatch(/UTF-32.*encoding/);
    expect(issuesOf(db, file(sample(1), { encoding: 'klingon' }))[0].message).toMatch(/klingon/);
  });

  test.each(['', '\ufeff', ' \n\n', comment])('%j sets nothing', (text) =>
    expect(load(db, provider([{ text: sample(1) }, { text }]))).toEqual(loaded(1)),
  );
});

describe('text that was pasted', () => {
  test.each(FORMATS.slice(1))('$name names what the paste left', ({ provider, sample }) => {
    const message = (text) => issuesOf(db, provider({ text }))[0].message;
    expect(message(`\`\`\`\n${sample(1)}\`\`\`\n`)).toMatch(/code fence/);
    expect(message(sample(1).replace(/ (1,?\n)/, '\u00a0$1'))).toMatch(/no-break/);
    expect(message(`<<<<<<< HEAD\n${sample(1)}`)).toMatch(/merge conflict/);
  });

  test.each(FORMATS.slice(0, 2))('$name warns of curly quotes, which stay in the value', ({ provider, sample }) =>
    expect(warningsOf(db, provider({ text: sample(1).replace('café', '“café”') }))).toMatchObject([
      { message: expect.stringMatching(/curly/) },
    ]),
  );
});
