import { generateKeyPairSync } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Secret } from '@cfgstack/core';
import { printed, scratch, withGrowingLimit } from 'test-support';
import { expect, test } from 'vitest';
import { relayTo } from './rig/network.js';
import { eventually, failureOf, follow, levelOf, providerAt, sourceError } from './rig/observe.js';
import { describeEtcd, startEtcd } from './rig/server.js';

const USER = { username: 'app', password: 'hunter2 "é"' };

async function startGuarded(flags) {
  const server = await startEtcd({ flags });
  await server.put({ '/app/level': 'one' });
  await server.requireLogin(USER.password);
  return server;
}

/** A server that issues JWTs, behind a relay that adds a role, and so outdates them, before some calls. */
async function startChangingRoles(call, times) {
  const { write } = scratch();
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const publicFile = write('jwt.pub', publicKey.export({ type: 'spki', format: 'pem' }));
  const privateFile = write('jwt.key', privateKey.export({ type: 'sec1', format: 'pem' }));
  const server = await startGuarded({
    'auth-token': `jwt,pub-key=${publicFile},priv-key=${privateFile},sign-method=ES256`,
  });
  const relay = await relayTo(server);
  relay.before = (made) =>
    made !== call || relay.count(call) > times || server.call('auth/role/add', { name: `r${relay.calls.length}` });
  return { server, relay };
}

describeEtcd('JWTs while roles change', () => {
  test('a load logs in again for as long as its fresh token is outdated', async () => {
    const { relay } = await startChangingRoles('kv/range', 3);
    expect(await levelOf(providerAt(relay, USER))).toBe('one');
    expect(relay.calls).toEqual(Array(4).fill(['auth/authenticate', 'kv/range']).flat());
  });

  test('it stops at the timeout, and says why', async () => {
    const { relay } = await startChangingRoles('kv/range', Number.POSITIVE_INFINITY);
    await withGrowingLimit(500, async (timeout) => {
      expect(await failureOf(providerAt(relay, { ...USER, timeout }))).toContain('until users and roles stop changing');
    });
  });

  test('a watch does the same, and reports no denial', async () => {
    const { server, relay } = await startChangingRoles('watch', 3);
    const seen = follow(providerAt(relay, USER));
    await seen.reaches('one');
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
    expect(relay.count('watch')).toBe(4);
    expect(seen.errors).toEqual([]);
  });
});

describeEtcd('authentication', () => {
  test('logs in once, with a string or a Secret, and needs no right beyond the prefix', async () => {
    const relay = await relayTo(await startGuarded());
    for (const password of [USER.password, new Secret(USER.password)]) {
      const provider = providerAt(relay, { ...USER, password });
      expect([await levelOf(provider), await levelOf(provider)]).toEqual(['one', 'one']);
      expect(relay.calls.splice(0)).toEqual(['auth/authenticate', 'kv/range', 'kv/range']);
    }
  });

  test.each([
    ['a wrong password', { ...USER, password: 'hunter3' }, 'refused the login; check the username and password'],
    ['no login', {}, 'needs a login; set the username and password'],
    ['a prefix that the user may not read', { ...USER, prefix: '/other' }, 'denied permission'],
  ])('%s fails a load and a watch', async (_, options, reason) => {
    const server = await startGuarded();
    const provider = providerAt(server, options);
    const { errors } = follow(provider);
    const error = await sourceError(provider);
    await eventually(() => expect(errors).not.toEqual([]));
    expect(error.message).toContain(`${server.url} ${reason}`);
    expect(printed([error, errors, provider])).not.toContain('hunter');
    expect(errors[0].message).toContain(reason);
  });

  test('a load and a watch log in again when their token has expired', () =>
    withGrowingLimit(2000, async (lifetime) => {
      const server = await startGuarded({ 'auth-token-ttl': lifetime / 1000 });
      const relay = await relayTo(server);
      const [loader, watcher] = [providerAt(relay, USER), providerAt(relay, USER)];
      await levelOf(loader);
      const seen = follow(watcher);
      await seen.reaches('one');

      // Each use renews a token, so a token taken after those two is tried only at long intervals.
      for (let expired = false; !expired; ) {
        const probe = providerAt(relay, USER);
        await levelOf(probe);
        await sleep(lifetime + 1500);
        relay.calls.length = 0;
        await levelOf(probe);
        expired = relay.calls.includes('auth/authenticate');
      }

      relay.calls.length = 0;
      expect(await levelOf(loader)).toBe('one');
      expect(relay.calls.splice(0)).toEqual(['kv/range', 'auth/authenticate', 'kv/range']);
      relay.cut();
      relay.mend();
      await eventually(() => expect(relay.calls.slice(0, 3)).toEqual(['watch', 'auth/authenticate', 'watch']));
      await server.put({ '/app/level': 'two' });
      await seen.reaches('two');
      expect(seen.errors).toEqual([]);
    }));

  test('a login given before authentication is turned on is used once it is', async () => {
    const server = await startEtcd();
    await server.put({ '/app/level': 'one' });
    const provider = providerAt(server, USER);
    expect(await levelOf(provider)).toBe('one');
    await server.requireLogin(USER.password);
    expect(await levelOf(provider)).toBe('one');
    await server.call('auth/disable');
    expect(await levelOf(provider)).toBe('one');
  });

  test('a watch reports a refused login that follows an outage', async () => {
    const server = await startGuarded();
    await server.kill();
    const { errors } = follow(providerAt(server, { ...USER, password: 'hunter3' }));
    await eventually(() => expect(errors.join()).toContain('refused the connection'));
    await server.start();
    await eventually(() => expect(errors.join()).toContain('refused the login'));
  });

  test('a token from before the cluster was rebuilt is given up, though etcd hangs on it', async () => {
    const server = await startGuarded();
    for (let write = 0; write < 50; write++) await server.put({ '/elsewhere': 'x' });
    const provider = providerAt(server, { ...USER, timeout: 1500 });
    await eventually(() => levelOf(provider));
    await server.kill();
    server.wipe();
    server.isGuarded = false;
    await server.start();
    await server.put({ '/app/level': 'two' });
    await server.requireLogin(USER.password);
    expect(await eventually(() => levelOf(provider))).toBe('two');
  });

  test('a watch logs in again after a restart', async () => {
    const server = await startGuarded();
    const seen = follow(providerAt(server, USER));
    await seen.reaches('one');
    await server.kill();
    await server.start();
    await server.put({ '/app/level': 'two' });
    await seen.reaches('two');
  });
});
