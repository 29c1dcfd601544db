import { field, Secret } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { http } from '@cfgstack/http';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, printed } from 'test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { eventually, failureOf, LEVEL, levelOf, sourceError } from '../../remote/test/rig/observe.js';
import { deadServer } from '../../remote/test/rig/ports.js';

const yamlAt = ({ url }, options) => http(url, { format: yaml, timeout: PATIENCE, ...options });

const answering = (status, body, headers) => serving((_, response) => response.writeHead(status, headers).end(body));
const redirect = (response, location) => response.writeHead(302, { location }).end();

describe('redirects', () => {
  const headers = { authorization: 'Bearer hunter2', 'x-api-key': new Secret('hunter2'), cookie: 'a=hunter2' };

  test('keep the headers within the origin, lose them outside it, and do not get them back', async () => {
    const other = await serving((_, response) => redirect(response, `${own.url}/last`));
    const next = { '/': '/second', '/second': other.url.replace('//', '//app:hunter2@') };
    const own = await serving(({ url }, response) =>
      next[url] ? redirect(response, next[url]) : response.end('level: one'),
    );
    expect(await levelOf(yamlAt(own, { headers }))).toBe('one');
    const sent = ({ requests }) =>
      requests.map((request) => Object.keys(headers).filter((name) => request.headers[name]));
    expect(sent(own)).toEqual([Object.keys(headers), Object.keys(headers), []]);
    expect(sent(other)).toEqual([[]]);
  });

  test("leave a URL's login behind too, and then a 404 is not taken for an absent file", async () => {
    const other = await answering(404);
    const own = await answering(307, '', { location: `${other.url}/hunter2?hunter2` });
    const error = await sourceError(yamlAt({ url: own.url.replace('//', '//app:hunter2@') }, { optional: true }));
    expect(error.message).toContain(`it redirects to ${other.url}, which gets no headers`);
    expect(printed(error)).not.toContain('hunter2');
    expect([own, other].map(({ requests }) => 'authorization' in requests[0].headers)).toEqual([true, false]);
  });

  test.each([
    [{ location: '/' }, 'redirects more than 10 times'],
    [{ location: 'data:,level: one' }, 'but to no http or https URL'],
    [{}, 'but to no http or https URL'],
  ])('with %j fail the load', async (sent, reason) => {
    expect(await failureOf(yamlAt(await answering(302, '', sent)))).toContain(reason);
  });

  test("to another file do not carry the first one's validator", async () => {
    let version = 'one';
    const server = await serving(({ url, headers: received }, response) => {
      if (url === '/') return redirect(response, `/${version}`);
      response.writeHead(received['if-none-match'] ? 304 : 200, { etag: '"same"' }).end(`level: ${url}`);
    });
    const onChange = vi.fn();
    onTestFinished(yamlAt(server, { interval: 10 }).watch(onChange, vi.fn()));
    await eventually(() => expect(server.requests.some((request) => request.headers['if-none-match'])).toBe(true));
    version = 'two';
    await eventually(() => expect(onChange).toHaveBeenCalledTimes(2));
    expect(server.requests.find(({ url }) => url === '/two').headers).not.toHaveProperty('if-none-match');
  });
});

describe('answers that are not the file', () => {
  test.each([
    ['text/html', '<!DOCTYPE html>\n<title>Sign in</title>hunter2'],
    ['text/plain', '\ufeff <!-- gateway -->\n<html lang="en">hunter2'],
    ['application/xhtml+xml', '<?xml version="1.0"?><div>hunter2</div>'],
    ['text/html; charset=utf-8', 'Please <a href="/login?hunter2">sign in</a>'],
  ])('a page of the type %s with status 200 is refused: %j', async (type, body) => {
    const server = await answering(200, body, { 'content-type': type });
    const error = await sourceError(http(server.url, { format: dotenv, optional: true, timeout: PATIENCE }));
    expect(error.message).toContain('gave a web page, such as a login page');
    expect(printed(error)).not.toContain('hunter2');
  });

  test.each(['level: one', '<<: { level: one }', 'level: one\nbanner: <html><a>x</a></html>'])(
    'the file %j is read, though it is served as text/html',
    async (body) => {
      expect(await levelOf(yamlAt(await answering(200, body, { 'content-type': 'text/html' })))).toBe('one');
    },
  );

  test.each([204, 206, 304, 400, 401, 403, 501])('HTTP %i fails at once, and is not quoted', async (status) => {
    const server = await answering(status, 'level: hunter2');
    const error = await sourceError(yamlAt(server, { optional: true }));
    expect(error.message).toContain(`(HTTP ${status})`);
    expect(printed(error)).not.toContain('hunter2');
    expect(server.requests).toHaveLength(1);
  });

  test('a body that never ends runs into the size limit, and its connection is closed', async () => {
    const server = await serving((_, response) => response.write('#'.repeat(16 * 2 ** 20 + 1)));
    expect(await failureOf(yamlAt(server))).toContain('larger than the limit of 16 MiB; split it or raise maxBytes');
    await eventually(() => expect(server.requests[0].socket.closed).toBe(true));
  });

  test('a body that stops halfway runs into the timeout', async () => {
    const server = await serving((_, response) => response.write('level: o'));
    expect(await failureOf(yamlAt(server, { timeout: 200 }))).toContain('within the timeout of 200 ms');
  });

  test('a server that is down is named', async () => {
    const server = await deadServer();
    expect(await failureOf(yamlAt(server, { retries: 0 }))).toContain(`${server.url}/ refused the connection`);
  });
});

describe('retries', () => {
  const cutShort = (response) =>
    response.writeHead(200, { 'content-length': 99 }).write('level: o', () => response.destroy());

  test.each([
    ...[408, 429, 500, 502, 503, 504].map((status) => [
      `HTTP ${status}`,
      (response) => response.writeHead(status).end(),
    ]),
    ['closed the connection', (response) => response.destroy()],
    ['closed the connection', cutShort],
  ])('follow "%s", as often as asked', async (reason, fail) => {
    const server = await serving((_, response, count) => (count < 4 ? fail(response) : response.end('level: one')));
    expect(await failureOf(yamlAt(server, { retries: 0 }))).toContain(reason);
    expect(await levelOf(yamlAt(server))).toBe('one');
    expect(server.requests).toHaveLength(4);
  });

  test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
    'do not follow a Retry-After that is beyond the timeout, case %#',
    async (wait) => {
      const server = await answering(429, '', { 'retry-after': wait });
      expect(await failureOf(yamlAt(server))).toContain('is limiting requests');
      expect(server.requests).toHaveLength(1);
    },
  );

  test('ask a headers function anew', async () => {
    const server = await answering(503);
    let calls = 0;
    await sourceError(yamlAt(server, { retries: 1, headers: async () => ({ token: `${++calls}`, unset: undefined }) }));
    expect(server.requests.map(({ headers }) => [headers.token, headers.unset])).toEqual([
      ['1', undefined],
      ['2', undefined],
    ]);
  });
});

describe('options', () => {
  test.each([
    [{ headers: { token: 'hunter2\nx' } }, 'the header token has a line break'],
    [{ headers: { 'token: hunter2': '' } }, 'a name that HTTP forbids'],
    [{ headers: { token: `Bearer ${new Secret('hunter2')}` } }, 'call reveal()'],
    [{ headers: new Headers({ token: 'hunter2' }) }, 'must be a plain object'],
    [{ headers: () => Promise.reject(new Error('no token')) }, /headers function failed.*no token/s],
    [{ tls: { ca: 'ca.pem' } }, 'is not encrypted, but the tls option is set'],
    [{ retries: 1.5 }, 'the retries option must be'],
  ])('case %# fails before any request', async (options, reason) => {
    const server = await answering(200);
    const error = await sourceError(yamlAt(server, options));
    expect(error.message).toMatch(reason);
    expect(printed(error)).not.toContain('hunter2');
    expect(server.requests).toEqual([]);
  });

  test('a login in the URL and in a header is refused', async () => {
    const { url } = await answering(200);
    const provider = yamlAt({ url: url.replace('//', '//a:b@') }, { headers: { Authorization: 'x' } });
    expect(await failureOf(provider)).toContain('give only one');
  });

  test.each([undefined, '', 'config.yaml?hunter2', 'data:,hunter2'])(
    'the URL %j fails a load, but not docs',
    async (url) => {
      const error = await sourceError(yamlAt({ url }));
      expect(error.message).toContain('is not an http or https URL');
      expect(printed(error)).not.toContain('hunter2');
      expect(managerOf(yamlAt({ url })).generateDocumentation(LEVEL, { generate: JSON.stringify })).toContain(
        '"level"',
      );
    },
  );

  test('no format is a TypeError that shows one', () => {
    expect(() => http('', { format: 'yaml' })).toThrow(/format: yaml/);
    expect(() => http('')).toThrow(TypeError);
  });

  test('a Secret URL hides its path, and secret hides the values', async () => {
    const server = await answering(200, 'pin: hunter3');
    const provider = yamlAt({ url: new Secret(`${server.url}/hunter2/app.yaml`) }, { secret: true });
    const explanation = await managerOf(provider).explainAsync({ pin: field.int() });
    expect(explanation.issues).toMatchObject([{ file: `${server.url}/[redacted]`, line: 1 }]);
    expect(printed(explanation)).not.toContain('hunter');
    expect(server.requests[0].url).toBe('/hunter2/app.yaml');
  });

  test.each([
    [yaml, 'level: a${hunt3r}', {}],
    [yaml, 'level: a${hunt3r}', { expand: true }],
    [dotenv, 'LEVEL=a${hunt3r}', {}],
    [dotenv, 'LEVEL=a${hunt3r}', { expand: true }],
  ])('secret hides the part of a value that looks like a reference, case %#', async (format, body, options) => {
    const { url } = await answering(200, body);
    const provider = http(url, { format, secret: true, timeout: PATIENCE, ...options });
    const { issues, warnings } = await managerOf(provider).explainAsync(LEVEL);
    expect(issues).toHaveLength(options.expand ? 1 : 0);
    expect(printed([issues, warnings])).not.toContain('hunt3r');
  });

  test.each([200, 401])('an unknown one is one advisory, when the answer is HTTP %i', async (status) => {
    const provider = yamlAt(await answering(status, 'level: one'), {
      header: {},
      tags: [],
      retries: 0,
      interval: false,
    });
    const { warnings } = await managerOf(provider).explainAsync(LEVEL);
    expect(warnings).toMatchObject([{ advisory: true, message: expect.stringMatching(/header.*headers/) }]);
  });

  test('a file cannot read variables or other files unless the options allow it', async () => {
    vi.stubEnv('PLANTED', 'hunter2');
    const server = await answering(200, 'level: ${PLANTED}');
    expect(await levelOf(yamlAt(server))).toBe('${PLANTED}');
    expect(await levelOf(yamlAt(server, { expand: true }))).toBe('hunter2');
    expect(await failureOf(yamlAt(await answering(200, 'level: !file absent.txt')))).toContain('which is off');
  });
});
