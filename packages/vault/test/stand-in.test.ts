// What the real server of the other tests cannot show: namespaces, standby nodes, older releases and proxies' answers.
import { managerOf, printed, vars } from 'test-support';
import { describe, expect, test, vi } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { failureOf, LEVEL, levelOf, sourceError } from '../../remote/test/rig/observe.js';
import { deadServer } from '../../remote/test/rig/ports.js';
import { vault } from '../src/index.js';
import { hideVariables } from './rig/server.js';

hideVariables();

const APP_ROLE = { token: undefined, appRole: { roleId: 'role', secretId: 'canary' } };

const refusal = (status, error, headers) => ({ status, headers, body: { errors: [error] } });
const redirect = (location) => ({ status: 307, headers: { location }, body: '' });

/** Has KV 2 at `secret`, and takes any login. What `answer(request, count)` gives replaces the usual answer. */
function standIn(answer = () => undefined) {
  return serving((request, response, count) => {
    const { status = 200, headers, body } = answer(request, count) ?? { body: usualBody(request.url) };
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}

function usualBody(url) {
  if (url.endsWith('/login')) return { data: null, auth: { client_token: 'issued', lease_duration: 3600 } };
  if (url.includes('/sys/internal/ui/mounts/')) {
    return { data: { path: 'secret/', type: 'kv', options: { version: '2' } } };
  }
  return { data: { data: { level: 'stored' }, metadata: { version: 1 } } };
}

const at = ({ url }, options) => vault({ address: url, path: 'secret/shop', token: 'canary', retries: 0, ...options });

describe('a redirect', () => {
  test.each([
    ['a token', {}],
    ['a login', APP_ROLE],
  ])('takes %s to no other origin', async (_, login) => {
    const other = await standIn();
    const standby = await standIn(({ url }) => redirect(other.url + url));
    expect(await failureOf(at(standby, login))).toContain(`redirects to ${other.url}, and no token or login is sent`);
    expect(other.requests).toEqual([]);
  });

  test('is followed at the same origin', async () => {
    const server = await standIn(({ url }) => (url.startsWith('/v1') ? redirect(`/moved${url}`) : undefined));
    expect(await levelOf(at(server, APP_ROLE))).toBe('stored');
    expect(server.requests[1]).toMatchObject({ method: 'POST', url: '/moved/v1/auth/approle/login' });
    expect(server.requests.at(-1).headers['x-vault-token']).toBe('issued');
  });

  test.each([
    ['/again', 'redirects more than 10 times'],
    ['', 'to no http or https URL'],
  ])('to %j is an error', async (location, cause) => {
    expect(await failureOf(at(await standIn(() => redirect(location))))).toContain(cause);
  });
});

describe('a namespace', () => {
  test.each([
    [{}, 'from/variable'],
    [{ namespace: 'team' }, 'team'],
    [{ namespace: '' }, undefined],
  ])('goes with every request, given %j', async (options, header) => {
    vi.stubEnv('VAULT_NAMESPACE', 'from/variable');
    const server = await standIn();
    await levelOf(at(server, { ...APP_ROLE, ...options }));
    expect(server.requests.map(({ headers }) => headers['x-vault-namespace'])).toEqual([header, header, header]);
  });

  test.each([
    ['secret/shop', '/v1/secret/data/shop'],
    ['team/secret/shop', '/v1/team/secret/data/shop'],
  ])("that Vault puts before the mount's path does not mislead, for %s", async (path, url) => {
    const mount = { body: { data: { path: 'team/secret/', type: 'kv', options: { version: '2' } } } };
    const server = await standIn((_, count) => (count === 1 ? mount : undefined));
    await levelOf(at(server, { path }));
    expect(server.requests[1].url).toBe(url);
  });
});

test("one server's token is not sent to another", async () => {
  const provider = vault({ path: 'secret/shop', ...APP_ROLE });
  for (const server of [await standIn(), await standIn()]) {
    await managerOf(vars({ VAULT_ADDR: server.url }), provider).loadAsync(LEVEL);
    expect(server.requests[0].url).toBe('/v1/auth/approle/login');
  }
});

test('a path in the address is kept', async () => {
  const server = await standIn();
  await levelOf(at(server, { address: new URL(`${server.url}/vault/`) }));
  expect(server.requests[1].url).toBe('/vault/v1/secret/data/shop');
});

test('a token that expires between the two requests of a load is replaced', async () => {
  const server = await standIn((_, count) => ([3, 4].includes(count) ? refusal(403, 'permission denied') : undefined));
  expect(await levelOf(at(server, APP_ROLE))).toBe('stored');
  expect(server.requests.filter(({ url }) => url.endsWith('/login'))).toHaveLength(2);
});

test('a renewal that fails does not fail the load', async () => {
  const server = await standIn(({ url }) => {
    if (url.endsWith('/login')) return { body: { auth: { client_token: 'a', lease_duration: 1e-9, renewable: true } } };
    return url.endsWith('/renew-self') ? refusal(500, 'past the max TTL, cannot renew') : undefined;
  });
  const provider = at(server, APP_ROLE);
  expect([await levelOf(provider), await levelOf(provider)]).toEqual(['stored', 'stored']);
  expect(server.requests.map(({ url }) => url)).toContain('/v1/auth/token/renew-self');
});

test.each([
  ['needs a token', refusal(400, 'missing client token'), { token: undefined }],
  ['the secret ID is wrong', refusal(400, 'invalid secret id'), APP_ROLE],
  ['the role ID or the secret ID is wrong', refusal(400, 'invalid role ID'), APP_ROLE],
  ['check that the method is enabled there', refusal(400, 'missing client token'), APP_ROLE],
  ['is sealed', refusal(503, 'error performing token check: Vault is sealed'), {}],
])('in the words of Vault 1.8: %s', async (cause, answer, options) => {
  expect(await failureOf(at(await standIn(() => answer), options))).toContain(cause);
});

test.each([
  ['has no active node', refusal(500, 'local node not active but active cluster node not found')],
  ["failed; see the server's log", refusal(500, 'canary')],
  ['gave no secret', refusal(404, 'no handler for route "canary"')],
  ['gave no secret', { body: { data: { canary: 'canary' } } }],
  ['is not available', { status: 502, body: '<h1>canary</h1>' }],
  ['did not answer as Vault does', { status: 404, body: '<h1>canary</h1>' }],
  ['did not answer as Vault does', { body: '{"data":{"data":{"level":"canary' }],
])('an answer is not quoted, and optional does not excuse it: %s', async (cause, answer) => {
  const server = await standIn((_, count) => (count === 2 ? answer : undefined));
  const error = await sourceError(at(server, { optional: true }));
  expect(error.message).toContain(cause);
  expect(printed(error)).not.toContain('canary');
});

test('a login that needs a second factor says so', async () => {
  const server = await standIn(() => ({ body: { auth: { client_token: '', mfa_requirement: {} } } }));
  expect(await failureOf(at(server, APP_ROLE))).toContain('asks for a second factor');
});

test('a node that has not caught up is asked again', async () => {
  const server = await standIn((_, count) => (count === 2 ? refusal(412, 'required index state') : undefined));
  expect(await levelOf(at(server, { retries: undefined }))).toBe('stored');
});

test('a Retry-After beyond the timeout ends the tries', async () => {
  const server = await standIn(() => refusal(429, 'rate limit quota exceeded', { 'retry-after': '3600' }));
  expect(await failureOf(at(server, { retries: 5 }))).toContain('is limiting requests');
  expect(server.requests).toHaveLength(1);
});

test('a server that is down or silent is named', async () => {
  const dead = await deadServer();
  expect(await failureOf(at(dead))).toContain(`${dead.url} refused the connection`);
  expect(await failureOf(at(await serving(() => {}), { timeout: 50 }))).toContain('within the timeout of 50 ms');
});
