import { createServer } from 'node:http2';
import { text } from 'node:stream/consumers';
import { Secret } from '@cfgstack/core';
import { etcd } from '@cfgstack/etcd';
import { managerOf, printed, withGrowingLimit } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { listening, serving } from '../../remote/test/rig/network.js';
import { relayTo } from './rig/network.js';
import { eventually, failureOf, follow, LEVEL, levelOf, providerAt, sourceError } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

describeEtcd('a server that does not answer', () => {
  test('one that is down fails the load, and no default is used', async () => {
    const server = await startEtcd();
    await server.kill();
    expect((await sourceError(providerAt(server))).message).toContain(`${server.url} refused the connection`);
  });

  test('one that hangs fails the load at the timeout', async () => {
    const server = await startEtcd();
    server.hang();
    const { message } = await sourceError(providerAt(server, { timeout: 200 }));
    expect(message).toContain(`${server.url} gave no answer within the timeout of 200 ms`);
  });

  test('one that does not serve the host name says how to allow it', async () => {
    const server = await startEtcd({ flags: { 'host-whitelist': 'etcd.invalid' } });
    expect(await failureOf(providerAt(server))).toContain("(HTTP 421); add it to etcd's --host-whitelist");
  });

  test('the error gives the reason for each endpoint', async () => {
    const [down, hung] = await Promise.all([startEtcd(), startEtcd()]);
    await down.kill();
    hung.hang();
    await withGrowingLimit(1000, async (timeout) => {
      const { message } = await sourceError(etcd({ endpoints: `${down.url}, ${hung.url}/`, timeout }));
      expect(message).toContain(`${down.url} refused the connection`);
      expect(message).toContain(`${hung.url} gave no answer`);
    });
  });

  test('a slow member is still heard after the next has been asked', async () => {
    const server = await startEtcd();
    await server.put({ '/app/level': 'slow' });
    const slow = await relayTo(server);
    const next = await serving(() => {
      next.asked = true;
    });
    slow.before = () => eventually(() => expect(next.asked).toBe(true));
    expect(await levelOf(providerAt({ url: [slow.url, new URL(next.url)] }))).toBe('slow');
  });

  test('a silent member is passed over, and is not asked first again', async () => {
    const server = await startEtcd();
    await server.put({ '/app/level': 'second' });
    const silent = await relayTo(server);
    silent.before = () => new Promise(() => {});
    const provider = providerAt({ url: [silent.url, server.url] });
    expect(await levelOf(provider)).toBe('second');
    // With the clock stopped, only the member that is asked first is asked at all.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    expect(await levelOf(provider)).toBe('second');
    expect(silent.calls).toHaveLength(1);
  });
});

describe('a server that is not etcd', () => {
  test.each([
    [200, ''],
    [200, '{}'],
    [200, 'null'],
    [200, '{"header":{}}'],
    [200, '{"header":{"revision":"1"},"more":true}'],
    [200, '<html>Welcome</html>'],
    [302, ''],
    [404, 'Not Found'],
  ])('HTTP %i with %j is no empty configuration', async (status, body) => {
    const server = await serving((_, response) => response.writeHead(status).end(body));
    expect((await sourceError(providerAt(server))).message).toContain('did not answer as etcd does');
  });

  test('an answer that stops halfway runs into the timeout', async () => {
    const server = await serving((_, response) => response.write('{"header":{"revision":"1"},"kvs":['));
    expect((await sourceError(providerAt(server, { timeout: 200 }))).message).toContain('timeout of 200 ms');
  });

  test('an answer that never ends runs into the size limit', async () => {
    const server = await serving((_, response) => response.write('x'.repeat(33 * 2 ** 20)));
    expect((await sourceError(providerAt(server))).message).toContain('limit of 16 MiB');
  });

  test.each(['auth/authenticate', 'kv/range'])('an error page that repeats the %s call is not quoted', async (call) => {
    const server = await serving(async (request, response) => {
      const message = `${request.headers.authorization} ${await text(request)}`;
      if (request.url.endsWith(call)) response.writeHead(500).end(JSON.stringify({ code: 2, message }));
      else response.end('{"header":{},"token":"t0ken"}');
    });
    const error = await sourceError(providerAt(server, { username: 'app', password: 'hunter2' }));
    expect(error.message).toContain('gRPC status 2');
    expect(printed(error)).not.toMatch(/hunter2|t0ken/);
  });

  test("an endpoint's path is kept, for a gateway behind a proxy", async () => {
    const paths = [];
    const { url } = await serving((request, response) => {
      paths.push(request.url);
      response.end('{"header":{"revision":"1"}}');
    });
    await levelOf(providerAt({ url: `${url}/store/` }));
    expect(paths).toEqual(['/store/v3/kv/range']);
  });
});

describe('a proxy in front of etcd', () => {
  const EMPTY = '{"header":{"revision":"1"}}';

  test.each([
    [502, '<html>\n<title>502 Bad Gateway</title>', 'is a proxy that cannot reach etcd (HTTP 502)'],
    [503, '', 'is a proxy with no member ready (HTTP 503)'],
    [503, '{"code":503}', 'is a proxy with no member ready (HTTP 503)'],
    [504, 'upstream request timeout', 'is a proxy that etcd did not answer in time (HTTP 504)'],
  ])('HTTP %i with %j is tried again, and has its own advice', async (status, body, advice) => {
    const flaky = await serving((_, response, count) =>
      count < 3 ? response.writeHead(status).end(body) : response.end(EMPTY),
    );
    expect(await levelOf(providerAt(flaky))).toBe('default');
    expect(flaky.requests).toHaveLength(3);

    const down = await serving((_, response) => response.writeHead(status).end(body));
    await withGrowingLimit(300, async (timeout) => {
      expect(await failureOf(providerAt(down, { timeout }))).toContain(advice);
    });
  });

  test('a port that speaks only HTTP/2, as one left to gRPC does, points to the flag that moves the gateway', async () => {
    const url = await listening(createServer());
    expect(await failureOf(providerAt({ url }))).toContain('--listen-client-http-urls');
    const missing = await serving((_, response) => response.writeHead(404).end());
    expect(await failureOf(providerAt(missing))).toContain('--listen-client-http-urls');
  });
});

test('a watch that is denied, where a read is not, logs in again and reports nothing', async () => {
  let watches = 0;
  const server = await serving(({ url }, response) => {
    if (!url.endsWith('watch')) return response.end('{"header":{"revision":"1"},"token":"t"}');
    const refusal = ++watches < 3 && { canceled: true, cancel_reason: 'etcdserver: permission denied' };
    response.write(`${JSON.stringify({ result: { header: {}, created: true, ...refusal } })}\n`);
  });
  const seen = follow(providerAt(server, { username: 'app', password: 'hunter2' }));
  await seen.reaches('default');
  expect([watches, seen.errors]).toEqual([3, []]);
});

describe("a load's signal", () => {
  test('ends the calls to every member', async () => {
    const members = await Promise.all([serving(() => {}), serving(() => {})]);
    const caller = new AbortController();
    const provider = etcd({ endpoints: members.map(({ url }) => url), timeout: 3_600_000 });
    const loading = managerOf(provider).loadAsync(LEVEL, { signal: caller.signal });
    await eventually(() => expect(members[1].requests).toHaveLength(1));
    caller.abort();
    await expect(loading).rejects.toThrow();
    for (const { requests } of members) await eventually(() => expect(requests[0].socket.closed).toBe(true));
  });
});

describe('bad options', () => {
  test('one that etcd does not have is an advisory', async () => {
    const server = await serving((_, response) => response.end('{"header":{"revision":"1"}}'));
    const provider = providerAt(server, { userName: 'app', tls: { rejectUnauthorized: false } });
    expect(await managerOf(provider).strict().explainAsync(LEVEL)).toMatchObject({
      ok: true,
      warnings: [
        { advisory: true, message: expect.stringMatching(/userName.*username/) },
        { advisory: true, message: expect.stringContaining('rejectUnauthorized') },
      ],
    });
  });

  test('so is one of the wrong type', async () => {
    const server = await serving((_, response) => response.end('{"header":{"revision":"1"}}'));
    const provider = providerAt(server, { secret: 'false', tls: 'ca.pem' });
    expect(await managerOf(provider).strict().explainAsync(LEVEL)).toMatchObject({
      ok: true,
      warnings: [
        { advisory: true, message: expect.stringContaining('the tls option must be an object') },
        { advisory: true, message: expect.stringContaining('the secret option must be true or false') },
      ],
    });
  });

  test.each([
    [() => ({ endpoints: undefined }), 'the endpoints option is empty'],
    [() => ({ endpoints: [] }), 'the endpoints option is empty'],
    [(url) => ({ endpoints: [url, url.replace('http://', '')] }), 'endpoint 2 must be a URL such as'],
    [(url) => ({ endpoints: url.replace('//', '//app:hunter2@') }), 'move it to the username and password options'],
    [() => ({ prefix: '' }), 'the prefix option is empty'],
    [() => ({ username: 'app' }), 'give both or neither'],
    [() => ({ password: new Secret('hunter2') }), 'give both or neither'],
    [() => ({ tls: { key: 'hunter2' } }), 'tls.cert and tls.key options go together'],
    [() => ({ tls: { ca: 'ca.pem' } }), 'is not encrypted; use https'],
    [() => ({ timeout: '5s' }), 'the timeout option must be a number of milliseconds'],
    [() => ({ timeout: Number.POSITIVE_INFINITY }), 'the timeout option must be a number of milliseconds'],
    [() => ({ heartbeat: 0 }), 'the heartbeat option must be a number of milliseconds'],
  ])('case %# fails a load and a watch before any call', async (optionsFor, reason) => {
    const calls = [];
    const server = await serving((request) => calls.push(request.url));
    const provider = providerAt(server, optionsFor(server.url));
    const errors = [await sourceError(provider), ...follow(provider).errors];
    expect(errors.map(({ message }) => message)).toEqual(Array(2).fill(expect.stringContaining(reason)));
    expect(printed([errors, provider])).not.toContain('hunter2');
    expect(calls).toEqual([]);
  });

  test('docs need no endpoint or password', () => {
    const manager = managerOf(etcd({ endpoints: '', username: 'app' }));
    expect(manager.generateDocumentation(LEVEL, { generate: JSON.stringify })).toContain('"level"');
  });
});
