import { GetSecretValueCommand, type SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { describeAwsError } from '@cfgstack/remote';
import type { SecretsManagerOptions } from './options.js';

/** The secret's text, or `undefined` for an `optional` one that is absent. */
export async function readSecret(
  client: SecretsManagerClient,
  options: SecretsManagerOptions,
  abortSignal: AbortSignal,
): Promise<string | undefined> {
  const { secretId, versionStage, versionId, optional, binary } = options;
  const command = new GetSecretValueCommand({ SecretId: secretId, VersionStage: versionStage, VersionId: versionId });
  const answer = await client.send(command, { abortSignal }).catch(async (error: Error) => {
    if (error.name !== 'ResourceNotFoundException') throw new Error(describeRefusal(error));
    if (!optional) throw new Error(describeAbsence(options, await client.config.region()));
  });
  if (!answer) return undefined;

  const { SecretString: text, SecretBinary: bytes } = answer;
  if (text !== undefined) return text;
  if (!bytes) throw new Error('got an answer that is not from AWS; check the endpoint and any proxy');
  return binary === 'base64' ? Buffer.from(bytes).toString('base64') : textOf(bytes);
}

function describeAbsence({ versionStage, versionId }: SecretsManagerOptions, region: string): string {
  const version = versionId ? `the version ${versionId}` : `a value at the stage ${versionStage ?? 'AWSCURRENT'}`;
  return (
    `does not exist in ${region}, or lacks ${version}; ` +
    'check the name, the region and the account, or set optional: true'
  );
}

function describeRefusal(error: Error): string {
  if (error.name === 'InvalidRequestException' && /delet/i.test(error.message)) {
    return 'is marked for deletion; restore it, or name another';
  }
  return describeAwsError(error, 'secretsmanager:GetSecretValue');
}

function textOf(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new Error("is binary, and not UTF-8 text; set binary: 'base64' and key to give it to a field as base64");
  }
}
