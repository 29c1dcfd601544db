import { watch } from '@cfgstack/watch';
import { managerOf, printed } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { answeringAsAws, setSdkVariables, settingsFor } from './aws.js';
import { serving } from './network.js';
import { failureOf, LEVEL, levelOf, sourceError } from './observe.js';
import { deadServer } from './ports.js';

const ROLE = 'arn:aws:sts::123456789012:assumed-role/app/i-0abc';

const denial = (action, why = `because no identity-based policy allows the ${action} action`) => ({
  __type: 'AccessDeniedException',
  message: `User: ${ROLE} is not authorized to perform: ${action} on resource: arn:aws:x:eu-west-1:123456789012:y ${why}`,
});

const keyFault = (__type, state) => ({ __type, message: `arn:aws:kms:eu-west-1:123456789012:key/hunter2 ${state}.` });

/**
 * The failures that both AWS providers meet. `create(options)` gives a provider with `optional` on, which must excuse
 * none of them, `success` is an answer that sets `level` to `one`, and `blank` one that sets nothing.
 */
export function testAwsFailures({ Client, create, action, success, blank }) {
  const providerAt = (server, maxAttempts = 1, options = {}) =>
    create({ client: new Client(settingsFor(server, { maxAttempts })), ...options });

  test.each([
    [denial(action), `was denied; allow ${action} on it for ${ROLE}`],
    [denial('kms:Decrypt'), `allow kms:Decrypt on its KMS key for ${ROLE}`],
    [denial(action, 'with an explicit deny in a service control policy'), `remove the policy that denies ${action}`],
    [{ __type: 'AccessDeniedException', message: 'Access to KMS is not allowed' }, 'allow kms:Decrypt on its KMS key'],
    [{ __type: 'AccessDeniedException' }, `allow ${action} on it for the client's identity`],
    [{ __type: 'com.amazon.coral.service#UnrecognizedClientException' }, 'credentials that AWS does not know'],
    [{ __type: 'ExpiredTokenException', status: 403 }, 'credentials that have expired; renew them'],
    [{ __type: 'InvalidSignatureException', message: 'x-amz-security-token:hunter2' }, 'check the secret access key'],
    [{ __type: 'ThrottlingException', message: 'Rate exceeded' }, "throttled by AWS; raise interval, the client's"],
    [{ __type: 'InternalFailure', status: 500 }, 'the service failed; try again later (InternalFailure, HTTP 500)'],
    [{ __type: 'ValidationException', message: 'hunter2' }, `API reference of ${action} (ValidationException`],
    [keyFault('InvalidKeyId', 'is disabled'), 'its KMS key is disabled; enable it'],
    [keyFault('DecryptionFailure', 'is disabled'), 'its KMS key is disabled; enable it'],
    [keyFault('InvalidKeyId', 'is pending deletion'), 'keep it with aws kms cancel-key-deletion'],
    [{ __type: 'InvalidKeyId' }, 'check that it exists and is enabled, and allow kms:Decrypt'],
    [{}, 'an answer that is not from AWS'],
  ])('explains the answer %j', async (answer, reason) => {
    const error = await sourceError(providerAt(await answeringAsAws(() => answer)));
    expect(error.issues[0].message).toContain(reason);
    expect(printed(error)).not.toContain('hunter2');
  });

  test.each([
    [200, '<html>hunter2</html>'],
    [200, '{"SecretString": hunter2'],
    [403, '<html>hunter2</html>'],
    [404, ''],
  ])('HTTP %i with %j is no empty configuration, and is not quoted', async (status, body) => {
    const error = await sourceError(providerAt(await serving((_, response) => response.writeHead(status).end(body))));
    expect(error.message).toContain('an answer that is not from AWS');
    expect(printed(error)).not.toContain('hunter2');
  });

  test('throttling that passes is retried by the client', async () => {
    const server = await answeringAsAws((_, count) => (count === 1 ? { __type: 'ThrottlingException' } : success));
    expect(await levelOf(providerAt(server, 2))).toBe('one');
  });

  test('an option of the wrong type is an advisory, and a client that is none an error', async () => {
    const provider = providerAt(await answeringAsAws(() => success), 1, { optional: 'false' });
    expect(await managerOf(provider).strict().explainAsync(LEVEL)).toMatchObject({
      ok: true,
      warnings: [{ advisory: true, message: expect.stringContaining('the optional option must be true or false') }],
    });
    expect(await failureOf(create({ client: { region: 'eu-west-1' } }))).toContain('the client option must be');
  });

  test('a store that is blank for a moment resets nothing under watch', async () => {
    const server = await answeringAsAws((_, count) => (count === 2 ? blank : success));
    const live = await watch(managerOf(providerAt(server, 1, { interval: false })), LEVEL);
    onTestFinished(live.close);
    expect([(await live.reload()).current.level, server.requests.length]).toEqual(['one', 3]);
  });

  test('names an endpoint that is down', async () => {
    expect(await failureOf(providerAt(await deadServer()))).toContain('refused the connection');
  });

  test('a certificate fault does not name an option that the provider lacks', async () => {
    const { url } = await serving(() => {});
    const message = await failureOf(providerAt({ url: url.replace('http', 'https') }));
    expect(message).toContain('failed the TLS handshake; check the endpoint and NODE_EXTRA_CA_CERTS (');
  });

  test('ends at the timeout', async () => {
    const provider = providerAt(await serving(() => {}), 1, { timeout: 100 });
    expect(await failureOf(provider)).toContain('gave no answer within the timeout of 100 ms');
  });

  test("the default client takes the SDK's variables", async () => {
    const server = await answeringAsAws(() => success);
    setSdkVariables(server);
    expect(await levelOf(create())).toBe('one');
    expect(server.requests[0].headers.authorization).toMatch(/Credential=testing\/\d+\/eu-west-1\//);
  });

  test.each([
    [{ AWS_REGION: undefined }, 'needs an AWS region; set AWS_REGION'],
    [{ AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined }, 'needs AWS credentials, and none were found'],
  ])('says what the default client lacks, case %#', async (changes, reason) => {
    const server = await answeringAsAws(() => success);
    setSdkVariables(server, changes);
    expect(await failureOf(create())).toContain(reason);
    expect(server.requests).toEqual([]);
  });
}
