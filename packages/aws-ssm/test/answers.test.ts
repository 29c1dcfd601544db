import { SSMClient } from '@aws-sdk/client-ssm';
import { ssm } from '@cfgstack/aws-ssm';
import { managerOf, PATIENCE } from 'test-support';
import { expect, test } from 'vitest';
import { answeringAsAws, isolateSdk, settingsFor } from '../../remote/test/rig/aws.js';
import { testAwsFailures } from '../../remote/test/rig/aws-failures.js';
import { failureOf, LEVEL, levelOf } from '../../remote/test/rig/observe.js';

isolateSdk();

const success = { Parameters: [{ Name: '/app/level', Type: 'String', Value: 'one' }] };
const providerAt = (server, options) =>
  ssm({ path: '/app', client: new SSMClient(settingsFor(server)), timeout: PATIENCE, ...options });

testAwsFailures({
  Client: SSMClient,
  create: (options) => ssm({ path: '/app', optional: true, timeout: PATIENCE, ...options }),
  action: 'ssm:GetParametersByPath',
  success,
  blank: { Parameters: [] },
});

test('goes on past an empty page', async () => {
  const server = await answeringAsAws(({ NextToken }) => (NextToken ? success : { Parameters: [], NextToken: 'more' }));
  expect(await levelOf(providerAt(server))).toBe('one');
});

test('a failure on a later page or path fails the load, and names the path', async () => {
  const server = await answeringAsAws(({ Path, NextToken }) => {
    if (Path === '/app') return success;
    return NextToken ? { __type: 'AccessDeniedException' } : { Parameters: [], NextToken: 'more' };
  });
  expect(await failureOf(providerAt(server, { path: ['/app', '/prod/'] }))).toContain('path /prod was denied');
});

test.each([
  [undefined, 'the path option is empty'],
  [[], 'the path option is empty'],
  ['', '"" is not a path'],
  ['app', '"app" is not a path; start it with /'],
  [['/app', '/app//prod'], '"/app//prod" is not a path'],
  ['/app/*', '"/app/*" is not a path'],
])('refuses the path %j before any call', async (path, reason) => {
  const server = await answeringAsAws(() => success);
  expect(await failureOf(providerAt(server, { path }))).toContain(reason);
  expect(server.requests).toEqual([]);
});

test('an unknown option is an advisory', async () => {
  const manager = managerOf(providerAt(await answeringAsAws(() => success), { region: 'us-east-1' })).strict();
  const { ok, warnings } = await manager.explainAsync(LEVEL);
  expect([ok, warnings]).toMatchObject([true, [{ advisory: true, message: expect.stringContaining('region') }]]);
});
