import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { isDistinctive } from '@cfgstack/core';
import fc from 'fast-check';
import { SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { FileSearch, MOST_SIGHTINGS } from '../../src/leaks/search/file-search.js';
import { Finder } from '../../src/leaks/search/finder.js';
import { needlesOf } from '../../src/leaks/search/forms.js';
import { Redaction } from '../../src/leaks/search/redaction.js';

const TOKEN = 'canary "7Hq2"/vR9+é<&>\'\\?~';
const KEY = generateKeyPairSync('ec', { namedCurve: 'P-384' })
  .privateKey.export({ type: 'pkcs8', format: 'pem' })
  .trim();

const finderOf = (...texts) => new Finder(texts.flatMap((text, index) => needlesOf({ path: `${index}`, text })));
const linesOf = async (secret, ...chunks) =>
  (await new FileSearch(finderOf(secret)).read(chunks.map((chunk) => Buffer.from(chunk)))).map(({ line }) => line);
const base64 = (text) => Buffer.from(text).toString('base64');
const inPieces = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );

describe('a secret is found', () => {
  test.each([
    ['as written', TOKEN],
    ['in JSON', JSON.stringify(TOKEN)],
    ['in a source map', JSON.stringify({ sourcesContent: [`const a = ${JSON.stringify(TOKEN)};`] })],
    ['in an inline source map', base64(JSON.stringify({ sourcesContent: [`a(${JSON.stringify(TOKEN)})`] }))],
    ['in a query', new URLSearchParams({ a: TOKEN }).toString()],
    ['in a path', encodeURIComponent(TOKEN)],
    ['in base64 for URLs', Buffer.from(TOKEN).toString('base64url')],
    ...['', 'a', 'ab'].map((start) => [`in base64 after "${start}"`, base64(`${start}${TOKEN}end`)]),
    ['among binary data', Buffer.concat([Buffer.from([0, 255, 200]), Buffer.from(TOKEN), Buffer.alloc(9)])],
  ])('%s', async (_, form) => {
    expect(await linesOf(TOKEN, 'one\r\ntwo ', form, '\nthree')).toEqual([2]);
  });

  test('as Python writes JSON and URLs', async () => {
    const code =
      'import json,sys,urllib.parse as u;s=sys.argv[1];print(json.dumps(s),u.quote(s),u.quote_plus(s),sep="\\n")';
    expect(await linesOf(TOKEN, execFileSync('python3', ['-X', 'utf8', '-c', code, TOKEN]))).toEqual([1, 2, 3]);
  });

  test("as Python's libraries write HTML and XML", async () => {
    const code = `import html,sys,xml.sax.saxutils as x;s=sys.argv[1]
print(html.escape(s),x.escape(s),x.escape(s,{'"':'&quot;',"'":'&apos;'}),sep="\\n")`;
    expect(await linesOf(TOKEN, execFileSync('python3', ['-X', 'utf8', '-c', code, TOKEN]))).toEqual([1, 2, 3]);
  });

  test.each([
    ['bash', 'exec 2>&1; set -x; : "$A"'],
    ['bash', 'declare -p A'],
    ['bash', 'printf %q "$A"'],
    ['sh', 'export -p | grep " A="'],
  ])('as %s prints it for %s', async (shell, script) => {
    const A = 'canary !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~7';
    const printed = execFileSync(shell, ['-c', script], { env: { PATH: process.env.PATH, A }, stdio: ['ignore'] });
    expect(await linesOf(A, printed)).toEqual([1]);
  });

  test('in wrapped base64, wherever a line ends', async () => {
    for (let start = 0; start < 57; start++) {
      const wrapped = base64('x'.repeat(start) + TOKEN).replace(/.{76}/g, '$&\n');
      expect(await linesOf(TOKEN, wrapped), `${start}`).toHaveLength(1);
    }
  });

  test('in UTF-16 of either order, where a letter may hold the byte of a line end', async () => {
    const little = Buffer.from(`\ufeff\u010a\u0a01\n${TOKEN}\n`, 'utf16le');
    expect([await linesOf(TOKEN, little), await linesOf(TOKEN, Buffer.from(little).swap16())]).toEqual([[2], [2]]);
  });

  test.each([
    ['line feeds', KEY],
    ['CRLF', KEY.replaceAll('\n', '\r\n')],
    ['escaped line ends', JSON.stringify(KEY)],
    ['the indentation of YAML', KEY.replace(/^/gm, '    ')],
  ])('when it is a key, with %s', async (_, form) => {
    expect([await linesOf(KEY, '\n', form), await linesOf(KEY.replaceAll('\n', '\r\n'), '\n', form)]).toEqual([
      [2],
      [2],
    ]);
  });

  test('once, wherever a batch ends in it', async () => {
    const search = new FileSearch(finderOf(TOKEN));
    for (let start = 2 ** 18 - 40; start < 2 ** 18 + 3; start++) {
      const text = Buffer.from(`\n${'x'.repeat(start)}${TOKEN}\n${'y'.repeat(2000)}\n${TOKEN}`);
      expect((await search.read(inPieces(text, 70_001))).map(({ line }) => line)).toEqual([2, 4]);
    }
  });

  test('at the end of one line of 100 MB', async () => {
    const chunks = [...Array(100).fill(Buffer.alloc(10 ** 6, 'canary ')), Buffer.from(TOKEN)];
    expect(await new FileSearch(finderOf(TOKEN)).read(chunks)).toEqual([{ path: '0', line: 1 }]);
  });

  test('when most of it is line ends', async () => {
    expect(await linesOf('a\n\n\nb\n\n\n1', '-a\n\n\nb\n\n\n1-')).toEqual([1]);
  });
});

test('text that differs in one character is no finding', async () => {
  const others = [...TOKEN].map((_, at) => `${TOKEN.slice(0, at)}#${TOKEN.slice(at + 1)}`);
  expect(await linesOf(TOKEN, others.join('\n'))).toEqual([]);
});

test('the findings of one file are bounded', async () => {
  expect(await linesOf(TOKEN, `${TOKEN}\n`.repeat(MOST_SIGHTINGS + 5))).toHaveLength(MOST_SIGHTINGS);
});

// So few letters that secrets overlap, and begin and end alike.
const textOf = (minLength, maxLength) => fc.string({ unit: fc.constantFrom('a', '1', '-'), minLength, maxLength });
const SAMPLES = fc.array(textOf(6, 30).filter(isDistinctive), { minLength: 1, maxLength: 4 }).chain((secrets) =>
  fc.tuple(
    fc.constant(secrets),
    fc.array(fc.oneof(textOf(0, 9), fc.constantFrom('\n', ...secrets))).map((parts) => parts.join('')),
  ),
);

test('the finder sees each place that a plain comparison sees, and no other', () => {
  fc.assert(
    fc.property(SAMPLES, ([secrets, text]) => {
      const found = finderOf(...secrets).find(Buffer.from(text));
      const expected = secrets.flatMap((secret, path) =>
        [...text].flatMap((_, start) => (text.startsWith(secret, start) ? `${path} ${start}` : [])),
      );
      expect(found.map(({ path, start }) => `${path} ${start}`).sort()).toEqual(expected.sort());
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

describe('redaction', () => {
  test('gives the same output however the writes are cut, and leaves no secret', () => {
    fc.assert(
      fc.property(SAMPLES, fc.integer({ min: 1, max: 12 }), ([secrets, text], size) => {
        const finder = finderOf(...secrets);
        const stream = new Redaction(finder);
        const shown = [...inPieces(Buffer.from(text), size).map((piece) => stream.push(piece)), stream.end()].join('');
        expect(shown).toBe(`${new Redaction(finder).end(Buffer.from(text))}`);
        expect(secrets.filter((secret) => shown.includes(secret))).toEqual([]);
        if (!secrets.some((secret) => text.includes(secret))) expect(shown).toBe(text);
      }),
      { ...SEEDED, numRuns: 150 },
    );
  });

  test('holds back only what may begin a secret', () => {
    const stream = new Redaction(finderOf(TOKEN));
    const shown = ['50%\r', 'a cana', 'l\n', 'can'].map((text) => `${stream.push(Buffer.from(text))}`);
    expect([...shown, `${stream.end()}`]).toEqual(['50%\r', 'a ', 'canal\n', '', 'can']);
  });

  test('takes out a key that is written line by line', () => {
    const stream = new Redaction(finderOf(KEY));
    const shown = `a\n${KEY}\nb\n`.split(/(?<=\n)/).map((line) => stream.push(Buffer.from(line)));
    expect(shown.join('') + stream.end()).toBe('a\n[redacted]\nb\n');
  });
});
