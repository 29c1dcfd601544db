import { createServer } from 'node:net';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { field } from '@cfgstack/core';
import { http } from '@cfgstack/http';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { listening, serving } from '../../remote/test/rig/network.js';
import { failureOf, LEVEL, levelOf } from '../../remote/test/rig/observe.js';

const FILE = 'name: shop\nlimit: 25000\n';
const SCHEMA = { name: field.string({ default: 'none' }), limit: field.int({ default: 1 }) };

const yamlAt = (url, options) => http(url, { format: yaml, timeout: PATIENCE, retries: 0, ...options });
const load = (url) => managerOf(yamlAt(url)).loadAsync(SCHEMA);

describe('a body that is cut at any byte is refused', () => {
  test.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
  ])('compressed with %s, case %#', async (coding, compress) => {
    const whole = compress(FILE);
    const { url } = await serving((request, response) =>
      response.writeHead(200, { 'content-encoding': coding }).end(whole.subarray(0, Number(request.url.slice(1)))),
    );
    expect(await load(`${url}/${whole.length}`)).toEqual({ name: 'shop', limit: 25000 });
    for (let length = 1; length < whole.length; length++) {
      expect(await failureOf(yamlAt(`${url}/${length}`))).toContain('compressed content that is cut short');
    }
  });

  const chunked = (text) => `${text.length.toString(16)}\r\n${text}\r\n0\r\n`;
  const packed = gzipSync(FILE).toString('latin1');

  test.each([
    ['transfer-encoding: chunked\r\nconnection: close', `${chunked(FILE)}\r\n`],
    ['transfer-encoding: chunked', `${chunked(FILE)}\r\n`],
    ['transfer-encoding: chunked\r\ncontent-encoding: gzip', `${chunked(packed)}\r\n`],
    [`content-length: ${FILE.length}\r\nconnection: close`, FILE],
  ])('sent with %j', async (head, body) => {
    const server = createServer((socket) =>
      socket.once('data', (request) => {
        socket.end(`HTTP/1.1 200 OK\r\n${head}\r\n\r\n${body.slice(0, Number(/\d+/.exec(request)[0]))}`, 'latin1');
      }),
    );
    const url = await listening(server);
    for (let length = 0; length < body.length; length++) {
      expect(await failureOf(yamlAt(`${url}/${length}`))).toContain('closed the connection');
    }
    expect(await load(`${url}/${body.length}`)).toEqual({ name: 'shop', limit: 25000 });
  });
});

test('a server that compresses only when it is asked to gets one request', async () => {
  const { url, requests } = await serving(({ headers }, response) => {
    if (!/gzip/.test(headers['accept-encoding'])) return response.end(FILE);
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(FILE));
  });
  expect([(await load(url)).limit, requests.length]).toEqual([25000, 1]);
});

test("a program's own fetch is used", async () => {
  const { url, requests } = await serving((_, response) => response.end('level: served'));
  vi.stubGlobal('fetch', async () => new Response('level: own'));
  onTestFinished(() => vi.unstubAllGlobals());
  expect([await levelOf(yamlAt(url)), requests]).toEqual(['own', []]);
});

test.each([
  ['empty', 200],
  ['absent', 404],
])('a file that is %s for a moment resets nothing, and one that stays so does', async (_, status) => {
  let blanks = 0;
  const { url } = await serving((_, response) =>
    blanks-- > 0 ? response.writeHead(status).end() : response.end('level: one'),
  );
  const live = await watch(managerOf(yamlAt(url, { optional: true, interval: false })), LEVEL);
  onTestFinished(live.close);
  blanks = 1;
  expect((await live.reload()).current.level).toBe('one');
  blanks = 2;
  expect((await live.reload()).current.level).toBe('default');
});
