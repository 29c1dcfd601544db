import { copyFileSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Secret } from '@cfgstack/core';
import { printed } from 'test-support';
import { expect, test } from 'vitest';
import { authority } from '../../remote/test/rig/certificates.js';
import { follow, levelOf, providerAt, sourceError } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

const contentsOf = (files, encoding) =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [name, readFileSync(file, encoding)]));

async function startSecure({ mutual, host, subject } = {}) {
  const { ca, issue } = authority();
  const own = issue('server', { host, subject });
  const client = { ca, ...issue('client') };
  const server = await startEtcd({
    tls: { ...contentsOf(client), checkServerIdentity() {} },
    flags: {
      'cert-file': own.cert,
      'key-file': own.key,
      ...(mutual && { 'client-cert-auth': true, 'trusted-ca-file': ca }),
    },
  });
  await server.put({ '/app/level': 'one' });
  const reasonFor = async (tls, options) => (await sourceError(providerAt(server, { tls, ...options }))).message;
  return { server, ca, client, issue, reasonFor };
}

function tests() {
  test('trusts the given authority and no other', async () => {
    const { server, ca, reasonFor } = await startSecure();
    expect(await levelOf(providerAt(server, { tls: { ca } }))).toBe('one');
    expect(await reasonFor(undefined)).toContain('not trusted; give its authority in tls.ca');
    expect(await reasonFor({ ca: authority().ca })).toContain('not trusted');
  });

  test('refuses a certificate for another host', async () => {
    const { ca, reasonFor } = await startSecure({ host: 'DNS:other.invalid' });
    expect(await reasonFor({ ca })).toContain('has a certificate for another host');
  });

  test('says when the scheme is wrong', async () => {
    const [{ server }, plain] = await Promise.all([startSecure(), startEtcd()]);
    for (const url of [server.url.replace('https', 'http'), plain.url.replace('http', 'https')]) {
      expect((await sourceError(providerAt({ url }))).issues[0].message.replace(url, '')).toContain('https');
    }
  });

  test('takes a client certificate as paths, URLs, text, bytes or a Secret', async () => {
    const { server, ca, client, reasonFor } = await startSecure({ mutual: true });
    const texts = contentsOf(client, 'utf8');
    const forms = [client, { ...client, ca: pathToFileURL(ca) }, texts, contentsOf(client)];
    for (const tls of [...forms, { ...texts, key: new Secret(texts.key) }]) {
      expect(await levelOf(providerAt(server, { tls }))).toBe('one');
    }
    expect(await reasonFor({ ca })).toContain('client certificate');
    expect(await reasonFor({ ca, ...authority().issue('stranger') })).toContain('client certificate');
  });

  test('names a bad tls option without showing it', async () => {
    const { server, client, issue, reasonFor } = await startSecure();
    const body = readFileSync(client.key, 'utf8').split('\n')[1];
    const error = await sourceError(providerAt(server, { tls: { ...client, key: body } }));
    expect(error.message).toContain('tls.key is neither PEM text nor a readable file');
    expect(printed(error)).not.toContain(body);
    expect(await reasonFor({ ca: Buffer.of(0x30, 0x82) })).toContain('tls.ca is not in PEM form');
    expect(await reasonFor({ ...client, key: issue('other').key })).toContain('a certificate and its own key');
  });

  test('watches with a login, and explains the rule on Common Names', async () => {
    const { server, ca, client, issue, reasonFor } = await startSecure({ mutual: true });
    await server.requireLogin('hunter2');
    const user = { username: 'app', password: 'hunter2' };
    const seen = follow(providerAt(server, { tls: client, ...user }));
    await seen.reaches('one');
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
    expect(await reasonFor({ ca, ...issue('named', { subject: '/CN=app' }) }, user)).toContain('no Common Name');
  });

  test("a client with no login does not get the rights of the name in the server's certificate", async () => {
    const { server, client, reasonFor } = await startSecure({ mutual: true, subject: '/CN=root' });
    await server.requireLogin('hunter2');
    expect(await reasonFor(client)).toContain('needs a login');
    const user = { username: 'app', password: 'hunter2' };
    expect(await levelOf(providerAt(server, { tls: client, ...user }))).toBe('one');
    expect(await reasonFor(client, { ...user, prefix: '/other' })).toContain('denied permission');
  });

  test('takes up a file that was replaced', async () => {
    const { server, ca } = await startSecure();
    const file = authority().ca;
    const provider = providerAt(server, { tls: { ca: file } });
    await sourceError(provider);
    copyFileSync(ca, file);
    expect(await levelOf(provider)).toBe('one');
  });
}

describeEtcd('TLS', tests, ['etcd', 'openssl']);
