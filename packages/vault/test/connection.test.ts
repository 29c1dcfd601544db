import { readFileSync } from 'node:fs';
import { scratch } from 'test-support';
import { expect, test, vi } from 'vitest';
import { authority } from '../../remote/test/rig/certificates.js';
import { eventually, failureOf, levelOf } from '../../remote/test/rig/observe.js';
import { deadServer, reservePorts } from '../../remote/test/rig/ports.js';
import { startProxy } from '../../remote/test/rig/tinyproxy.js';
import { describeWith } from '../../remote/test/rig/tools.js';
import { hideVariables, startVault } from './rig/server.js';

hideVariables();

describeWith(['vault', 'openssl', 'tinyproxy'], 'connections to a real Vault', () => {
  test('TLS with a client certificate, by options or variables, and through a proxy', async () => {
    const { ca, issue } = authority();
    const [own, client] = [issue('server'), issue('client')];
    const [port, clusterPort] = await reservePorts(2);
    const listener = `listener "tcp" {
      address = "127.0.0.1:${port}"
      cluster_address = "127.0.0.1:${clusterPort}"
      tls_cert_file = "${own.cert}"
      tls_key_file = "${own.key}"
      tls_client_ca_file = "${ca}"
      tls_require_and_verify_client_cert = true
    }`;
    const server = await startVault(`-config=${scratch().write('tls.hcl', listener)}`);
    await server.put('shop', { level: 'stored' });
    const address = `https://127.0.0.1:${port}`;
    const provider = (options) => server.provider('secret/shop', { address, retries: 0, ...options });

    expect(await levelOf(provider({ tls: { ca, ...client } }))).toBe('stored');
    expect(await failureOf(provider({ tls: { ca } }))).toContain('client certificate');
    expect(await failureOf(provider({ address: address.replace('https', 'http') }))).toContain('serves https');

    vi.stubEnv('VAULT_SKIP_VERIFY', 'true');
    expect(await failureOf(provider())).toMatch(/not trusted.*\nVAULT_SKIP_VERIFY is set, but is not supported/);

    vi.stubEnv('VAULT_CLIENT_CERT', client.cert);
    vi.stubEnv('VAULT_CLIENT_KEY', client.key);
    vi.stubEnv('VAULT_CACERT_BYTES', readFileSync(ca, 'utf8'));
    expect(await levelOf(provider())).toBe('stored');
    vi.stubEnv('VAULT_CACERT', authority().ca);
    expect(await failureOf(provider())).toContain('tls.ca is taken from VAULT_CACERT\n');
    expect(await levelOf(provider({ tls: { ca } }))).toBe('stored');
    expect(await levelOf(provider({ address: server.address }))).toBe('stored');

    const proxy = await startProxy();
    vi.stubEnv('VAULT_PROXY_ADDR', proxy.url);
    expect(await levelOf(provider({ tls: { ca } }))).toBe('stored');
    await eventually(() => expect(proxy.requests()).toContain(`CONNECT 127.0.0.1:${port}`));
    const unreachable = provider({ address: (await deadServer()).url });
    expect(await failureOf(unreachable)).toContain(`the proxy ${proxy.url} itself`);
  });

  test('a rate limit is explained', async () => {
    const server = await startVault();
    await server.put('shop', { level: 'stored' });
    await server.api('sys/quotas/config', { enable_rate_limit_response_headers: true });
    await server.api('sys/quotas/rate-limit/slow', { path: 'secret/', rate: 1, interval: '1h' });
    expect(await levelOf(server.provider('secret/shop'))).toBe('stored');
    expect(await failureOf(server.provider('secret/shop', { optional: true }))).toContain('is limiting requests');
  });
});
