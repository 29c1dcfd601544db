import { generateKeyPairSync, sign } from 'node:crypto';
import { json } from 'node:stream/consumers';
import { Secret } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { managerOf, printed, scratch, vars, withGrowingLimit } from 'test-support';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { eventually, failureOf, LEVEL, levelOf, sourceError } from '../../remote/test/rig/observe.js';
import { reservePorts } from '../../remote/test/rig/ports.js';
import { describeWith } from '../../remote/test/rig/tools.js';
import { vault } from '../src/index.js';
import { hideVariables, launch, ROOT_TOKEN, useVault } from './rig/server.js';

const PATH = 'secret/shop';

hideVariables();

describeWith(['vault'], 'logins to a real Vault', () => {
  const server = useVault();
  let roles = 0;

  beforeAll(async () => {
    await server.allow('shop', 'secret/data/shop');
    await server.put('shop', { level: 'stored' });
    for (const type of ['approle', 'kubernetes']) await server.api(`sys/auth/${type}`, { type });
  });

  /** A new role, and the `appRole` option for it. */
  async function newRole(settings = {}, mount = 'approle') {
    const role = `auth/${mount}/role/role-${++roles}`;
    await server.api(role, { token_policies: ['shop'], ...settings });
    const roleId = (await server.api(`${role}/role-id`)).data.role_id;
    if (settings.bind_secret_id === false) return { roleId };
    return { roleId, secretId: (await server.api(`${role}/secret-id`, {})).data.secret_id };
  }

  const revokeLogins = (mount) => server.api(`sys/leases/revoke-prefix/auth/${mount}/login`, { sync: true });

  describe('a token', () => {
    test.each([
      ['text with a line end', `${ROOT_TOKEN}\n`],
      ['a Secret', new Secret(ROOT_TOKEN)],
      ['a function', async () => ROOT_TOKEN],
    ])('may be %s', async (_, token) => {
      expect(await levelOf(server.provider(PATH, { token }))).toBe('stored');
    });

    test('that is revoked, unknown or absent is told from a denied path, and is not shown', async () => {
      const revoked = await server.token({ policies: ['shop'] });
      await server.api('auth/token/revoke', { token: revoked });
      for (const token of [revoked, 'hvs.canary']) {
        const error = await sourceError(server.provider(PATH, { token }));
        expect(error.message).toContain('the token option has expired, was revoked');
        expect(printed(error)).not.toContain(token);
      }
      expect(await failureOf(server.provider(PATH, { token: undefined }))).toContain('needs a token; set VAULT_TOKEN');
    });
  });

  describe('variables', () => {
    test('come from the process, and an option wins', async () => {
      vi.stubEnv('VAULT_ADDR', server.address);
      vi.stubEnv('VAULT_TOKEN', 'unknown');
      expect(await failureOf(vault({ path: PATH }))).toContain('VAULT_TOKEN has expired');
      expect(await levelOf(vault({ path: PATH, token: ROOT_TOKEN }))).toBe('stored');
    });

    test("come from the manager's providers, and are not unknown to them", async () => {
      const { roleId, secretId } = await newRole();
      const variables = { VAULT_ADDR: server.address, VAULT_ROLE_ID: roleId, VAULT_SECRET_ID: secretId };
      const manager = managerOf(vars(variables, 'VAULT'), vault({ path: PATH, appRole: {} }));
      expect(await manager.strict().loadAsync(LEVEL)).toEqual({ level: 'stored' });
    });
  });

  describe('AppRole', () => {
    test('loads share one login, even when they overlap', async () => {
      const provider = server.provider(PATH, { appRole: await newRole({ secret_id_num_uses: 1 }) });
      expect(await Promise.all([1, 2, 3].map(() => levelOf(provider)))).toEqual(['stored', 'stored', 'stored']);
      expect(await levelOf(provider)).toBe('stored');
    });

    test('logs in again when its token is revoked or used up', async () => {
      const provider = server.provider(PATH, { appRole: await newRole({ token_num_uses: 2 }) });
      for (let load = 0; load < 6; load++) {
        expect(await levelOf(provider)).toBe('stored');
        if (load === 3) await revokeLogins('approle');
      }
    });

    test.each(['service', 'batch'])('a watch outlives a %s token, with no error', (type) =>
      withGrowingLimit(1000, async (life) => {
        const { roleId, secretId } = await newRole({ token_max_ttl: life / 1000 + 1, token_type: type });
        const readSecretId = vi.fn(() => secretId);
        const provider = server.provider(PATH, { appRole: { roleId, secretId: readSecretId }, interval: 50 });
        const onError = vi.fn();
        const live = await watch(managerOf(provider), LEVEL, { onError });
        await eventually(() => expect(readSecretId.mock.calls.length).toBeGreaterThan(1));
        const { current } = await live.reload().finally(() => live.close());
        expect([current.level, onError.mock.calls]).toEqual(['stored', []]);
      }),
    );

    test('renews its token half-way through its life', async () => {
      const provider = server.provider(PATH, { appRole: await newRole({ token_ttl: '1h', secret_id_num_uses: 1 }) });
      await revokeLogins('approle');
      await levelOf(provider);
      const leases = 'auth/approle/login/';
      const [id] = (await server.api(`sys/leases/lookup/${leases}?list=true`)).data.keys;
      const lastRenewal = async () =>
        (await server.api('sys/leases/lookup', { lease_id: leases + id })).data.last_renewal;
      await levelOf(provider);
      expect(await lastRenewal()).toBeNull();
      skipMinutes(31);
      await levelOf(provider);
      expect(await lastRenewal()).toEqual(expect.any(String));
    });

    test('works at another mount, and with no secret ID', async () => {
      await server.api('sys/auth/team/apps', { type: 'approle' });
      const role = await newRole({ bind_secret_id: false, secret_id_bound_cidrs: ['127.0.0.1/32'] }, 'team/apps');
      for (const mount of ['team/apps', 'auth/team/apps/']) {
        expect(await levelOf(server.provider(PATH, { appRole: { ...role, mount } }))).toBe('stored');
      }
    });

    test.each([
      [{}, { secretId: 'canary' }, 'the role ID or the secret ID is wrong'],
      [{}, { roleId: 'canary' }, 'the role ID or the secret ID is wrong'],
      [{}, { secretId: undefined }, 'the role needs a secret ID'],
      [{}, { mount: 'none' }, 'login at auth/none: check that the method is enabled there'],
      [{ secret_id_bound_cidrs: ['127.0.0.2/32'] }, {}, 'bound to other addresses'],
      [{ token_bound_cidrs: ['127.0.0.2/32'] }, {}, 'token_bound_cidrs'],
      [{ token_policies: [] }, {}, 'is denied to this token'],
    ])('a role with %j and a login with %j is explained', async (settings, changes, cause) => {
      const role = await newRole(settings);
      const error = await sourceError(server.provider(PATH, { appRole: { ...role, ...changes } }));
      expect(error.message).toContain(cause);
      for (const hidden of ['canary', role.roleId, role.secretId]) expect(printed(error)).not.toContain(hidden);
    });

    test('a stale secret ID does not lock the role out, and a new one is tried at once', async () => {
      const role = await newRole();
      let secretId = 'stale';
      const provider = server.provider(PATH, { appRole: { ...role, secretId: () => secretId } });
      for (let load = 0; load < 8; load++) expect(await failureOf(provider)).toContain('the secret ID is wrong');
      expect(await failureOf(provider)).toContain('not sent again for 15 minutes');
      skipMinutes(16);
      expect(await failureOf(provider)).not.toContain('not sent again');
      secretId = role.secretId;
      expect(await levelOf(provider)).toBe('stored');
    });

    test('a role that others have locked out is explained', async () => {
      const role = await newRole();
      for (let other = 0; other < 5; other++) {
        await failureOf(server.provider(PATH, { appRole: { ...role, secretId: 'stale' } }));
      }
      expect(await failureOf(server.provider(PATH, { appRole: role }))).toContain('locked the role out');
    });
  });

  describe('Kubernetes', () => {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const encoded = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');

    function accountToken(name, audience = 'vault') {
      const account = { namespace: 'shop', serviceaccount: { name, uid: `uid-${name}` } };
      const claims = { sub: `system:serviceaccount:shop:${name}`, aud: [audience], 'kubernetes.io': account };
      const signed = `${encoded({ alg: 'RS256' })}.${encoded({ ...claims, iat: 1, exp: 4_000_000_000 })}`;
      return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
    }

    /** Points Vault at a stand-in for Kubernetes' TokenReview API, which accepts every account but `gone`. */
    async function withCluster() {
      const { url, requests } = await serving(async (request, response) => {
        const { spec } = await json(request);
        const { sub } = JSON.parse(Buffer.from(spec.token.split('.')[1], 'base64url'));
        const name = sub.split(':').at(-1);
        const user = { username: sub, uid: `uid-${name}` };
        const status = { authenticated: name !== 'gone', user, audiences: spec.audiences };
        response.writeHead(201, { 'content-type': 'application/json' }).end(JSON.stringify({ status }));
      });
      await server.api('auth/kubernetes/config', { kubernetes_host: url, disable_local_ca_jwt: true });
      await server.api('auth/kubernetes/role/shop', {
        bound_service_account_names: ['api', 'gone'],
        bound_service_account_namespaces: ['shop'],
        audience: 'vault',
        token_policies: ['shop'],
      });
      return requests;
    }

    test('reads the token file anew at each login', async () => {
      await withCluster();
      const { write } = scratch();
      const provider = server.provider(PATH, {
        kubernetes: { role: 'shop', tokenFile: write('token', accountToken('api')) },
      });
      expect(await levelOf(provider)).toBe('stored');
      write('token', accountToken('other'));
      expect(await levelOf(provider)).toBe('stored');
      await revokeLogins('kubernetes');
      expect(await failureOf(provider)).toContain('is not bound to this service account');
      write('token', accountToken('api'));
      expect(await levelOf(provider)).toBe('stored');
    });

    test.each([
      ['it has no role shpo', 'shpo', ['api'], 0],
      ['not for the audience of the role shop', 'shop', ['api', 'other'], 0],
      ["the service account's token is valid", 'shop', ['gone'], 1],
    ])('says: %s', async (cause, role, account, reviewCount) => {
      const reviews = await withCluster();
      const jwt = accountToken(...account);
      const kubernetes = { role, tokenFile: scratch().write('token', jwt) };
      const error = await sourceError(server.provider(PATH, { kubernetes }));
      expect(error.message).toContain(cause);
      expect(printed(error)).not.toContain(jwt);
      expect(reviews).toHaveLength(reviewCount);
    });
  });

  test('needs no token behind vault proxy, at VAULT_AGENT_ADDR', async () => {
    const { write } = scratch();
    const [port] = await reservePorts(1);
    const tokenFile = write('token', await server.token({ policies: ['shop'] }));
    const config = `
      vault { address = "${server.address}" }
      auto_auth {
        method "token_file" { config = { token_file_path = "${tokenFile}" } }
      }
      api_proxy { use_auto_auth_token = true }
      listener "tcp" {
        address = "127.0.0.1:${port}"
        tls_disable = true
        require_request_header = true
      }`;
    const { stop } = await launch(['proxy', `-config=${write('proxy.hcl', config)}`], 'authentication successful');
    onTestFinished(stop);
    vi.stubEnv('VAULT_ADDR', server.address);
    vi.stubEnv('VAULT_AGENT_ADDR', `http://127.0.0.1:${port}`);
    expect(await eventually(() => levelOf(vault({ path: PATH })))).toBe('stored');
  });
});

/** Moves this process's clock on, and not Vault's. */
function skipMinutes(minutes) {
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + minutes * 60_000);
}
