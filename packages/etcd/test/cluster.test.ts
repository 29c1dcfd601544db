import { withGrowingLimit } from 'test-support';
import { expect, test } from 'vitest';
import { eventually, follow, levelOf, providerAt, sourceError } from './rig/observe.js';
import { describeEtcd, startCluster } from './rig/server.js';

/** Three members with the leader first, so that losing the one in use also forces an election. */
async function startThree() {
  const members = await startCluster(3);
  await eventually(() => members[0].put({ '/app/level': 'one' }));
  const states = await Promise.all(members.map((member) => member.call('maintenance/status')));
  const leader = members[states.findIndex((state) => state.leader === state.header.member_id)] ?? members[0];
  return [leader, ...members.filter((member) => member !== leader)];
}

const urlsOf = (members) => ({ url: members.map(({ url }) => url) });

describeEtcd('a cluster of three', () => {
  test.each([
    ['dies', (member) => member.kill(), 3_600_000],
    ['hangs', (member) => member.hang(), 500],
  ])('a load and a watch move on when the member in use %s', async (_, lose, heartbeat) => {
    const members = await startThree();
    await members[0].requireLogin('hunter2');
    members[1].isGuarded = true;
    const options = { heartbeat, username: 'app', password: 'hunter2' };
    const loader = providerAt(urlsOf(members), options);
    const seen = follow(providerAt(urlsOf(members), options));
    expect(await levelOf(loader)).toBe('one');
    await seen.reaches('one');

    await lose(members[0]);
    expect(await levelOf(loader)).toBe('one');
    await eventually(() => members[1].put({ '/app/level': 'two' }));
    await seen.reaches('two');
    expect(seen.errors).toEqual([]);
  });

  test('a member that has lost the others gives no stale value, and its watch says so', async () => {
    const [alone, ...others] = await startThree();
    // The short limit is for the outage, so a load that a busy machine makes miss it is tried again.
    const provider = providerAt(alone, { timeout: 2000 });
    const seen = follow(provider, () => eventually(() => levelOf(provider)));
    await seen.reaches('one');
    await Promise.all(others.map((member) => member.kill()));
    await eventually(() => expect(seen.errors.join()).toContain('has no leader'));
    await withGrowingLimit(1000, async (timeout) => {
      expect((await sourceError(providerAt(alone, { timeout }))).message).toContain(`${alone.url} has no leader`);
    });

    await Promise.all(others.map((member) => member.start()));
    await eventually(() => others[0].put({ '/app/level': 'two' }));
    await seen.reaches('two');
  });
});
