import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { Secret } from '@cfgstack/core';
import { http } from '@cfgstack/http';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, printed } from 'test-support';
import { beforeEach, expect, test, vi } from 'vitest';
import { authority } from '../../remote/test/rig/certificates.js';
import { listening, serving } from '../../remote/test/rig/network.js';
import { eventually, failureOf, levelOf, sourceError } from '../../remote/test/rig/observe.js';
import { deadServer } from '../../remote/test/rig/ports.js';
import { startProxy } from '../../remote/test/rig/tinyproxy.js';
import { describeWith } from '../../remote/test/rig/tools.js';

const yamlAt = (url, options) => http(url, { format: yaml, timeout: PATIENCE, retries: 0, ...options });
const answer = (_, response) => response.end('level: one');

/** A server with TLS, and the `tls` option that it accepts. */
async function servingSecurely(certificate) {
  const { ca, issue } = authority();
  const own = issue('server', certificate);
  const pems = { ca: readFileSync(ca), cert: readFileSync(own.cert), key: readFileSync(own.key) };
  const server = createServer({ ...pems, requestCert: true }, answer);
  const { host } = new URL(await listening(server));
  return { url: `https://${host}`, host, server, tls: { ca, ...issue('client') } };
}

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});

describeWith(['tinyproxy', 'openssl'], 'through tinyproxy', () => {
  test('proxy: true follows the variables, and without it they are not read', async () => {
    const [proxy, plain, secure] = await Promise.all([startProxy(), serving(answer), servingSecurely()]);
    const loadBoth = async (option) => [
      await levelOf(yamlAt(`${plain.url}/a?b`, { proxy: option })),
      await levelOf(yamlAt(`${secure.url}/hunter2`, { proxy: option, tls: secure.tls })),
    ];
    vi.stubEnv('HTTP_PROXY', (await deadServer()).url);
    vi.stubEnv('HTTPS_PROXY', (await deadServer()).url);
    expect(await loadBoth(undefined)).toEqual(['one', 'one']);
    vi.stubEnv('NO_PROXY', '127.0.0.1');
    expect(await loadBoth(true)).toEqual(['one', 'one']);

    vi.stubEnv('NO_PROXY', '127.0.0.2');
    vi.stubEnv('http_proxy', proxy.url);
    vi.stubEnv('HTTPS_PROXY', proxy.url.replace('http://', ''));
    expect(await loadBoth(true)).toEqual(['one', 'one']);
    await eventually(() => expect(proxy.requests()).toEqual([`GET ${plain.url}/a?b`, `CONNECT ${secure.host}`]));
  });

  test("the proxy's login goes to the proxy alone, and is never shown", async () => {
    const [proxy, plain, secure] = await Promise.all([
      startProxy('BasicAuth app hunter2'),
      serving(answer),
      servingSecurely(),
    ]);
    secure.server.on('request', (request) => plain.requests.push(request));
    const as = (login) => new Secret(proxy.url.replace('//', `//${login}`));
    for (const { url, tls } of [plain, secure]) {
      expect(await levelOf(yamlAt(url, { tls, proxy: as('app:hunter%32@') }))).toBe('one');
      expect(await failureOf(yamlAt(url, { tls, proxy: as('') }))).toContain(`the proxy ${proxy.url} needs a login`);
      expect(printed(await sourceError(yamlAt(url, { tls, proxy: as('app:hunter3@') })))).not.toContain('hunter');
    }
    expect(plain.requests.map(({ headers }) => headers['proxy-authorization'])).toEqual([undefined, undefined]);
  });

  test("the server's certificate is checked inside the tunnel", async () => {
    const [{ url: proxy }, { url, tls }] = await Promise.all([
      startProxy(),
      servingSecurely({ host: 'DNS:localhost' }),
    ]);
    expect(await failureOf(yamlAt(url, { proxy }))).toContain('not trusted');
    expect(await failureOf(yamlAt(url, { proxy, tls }))).toContain('has a certificate for another host');
  });

  test('a failure on the way is put down to the proxy', async () => {
    const [open, strict, dead] = await Promise.all([startProxy(), startProxy('ConnectPort 443'), deadServer()]);
    const url = dead.url.replace('http', 'https');
    expect(await failureOf(yamlAt(url, { proxy: open.url }))).toContain(`the proxy ${open.url} could not connect`);
    expect(await failureOf(yamlAt(url, { proxy: strict.url }))).toContain('refused to connect to it; allow its host');
    for (const each of [url, dead.url]) {
      expect(await failureOf(yamlAt(each, { proxy: dead.url }))).toContain(`proxy ${dead.url} refused the connection`);
    }
  });

  test('an answer that may be from the proxy says so, unless it came through a tunnel', async () => {
    const [proxy, plain, dead, secure] = await Promise.all([
      startProxy('BasicAuth app hunter2'),
      serving(answer),
      deadServer(),
      servingSecurely(),
    ]);
    const as = (login) => proxy.url.replace('//', `//${login}@`);
    const note = `the proxy ${proxy.url} itself`;
    expect(await failureOf(yamlAt(plain.url, { proxy: as('app:wrong') }))).toContain(note);
    expect(await failureOf(yamlAt(dead.url, { proxy: as('app:hunter2') }))).toContain(note);
    secure.server.removeAllListeners('request').on('request', (_, response) => response.writeHead(401).end());
    expect(await failureOf(yamlAt(secure.url, { proxy: as('app:hunter2'), tls: secure.tls }))).toMatch(/HTTP 401\)$/);
  });

  test('a load that is called off closes its tunnel', async () => {
    const [proxy, secure] = await Promise.all([startProxy(), servingSecurely()]);
    const caller = new AbortController();
    const sockets = [];
    secure.server.removeAllListeners('request').on('request', ({ socket }) => sockets.push(socket) && caller.abort());
    const manager = managerOf(yamlAt(secure.url, { proxy: proxy.url, tls: secure.tls, timeout: 3_600_000 }));
    await expect(manager.loadAsync({}, { signal: caller.signal })).rejects.toThrow();
    await eventually(() => expect(sockets.map(({ closed }) => closed)).toEqual([true]));
  });
});

test.each(['socks5://app:hunter2@127.0.0.1:1080', 'true', 5])(
  'the proxy %j is refused, and not shown',
  async (proxy) => {
    const { url, requests } = await serving(answer);
    const error = await sourceError(yamlAt(url, { proxy }));
    expect(error.message).toContain('the proxy option must be an http or https URL');
    expect([printed(error).includes('hunter2'), requests]).toEqual([false, []]);
  },
);
