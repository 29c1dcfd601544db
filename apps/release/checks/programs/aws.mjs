// As libraries.mjs, for the two that bring in the AWS SDK.
import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { SSMClient } from '@aws-sdk/client-ssm';
import { secretsManager } from '@cfgstack/aws-secrets-manager';
import { ssm } from '@cfgstack/aws-ssm';
import { createManager, field } from '@cfgstack/core';

const settings = {
  endpoint: new URL(process.env.STORES).href,
  region: 'eu-west-1',
  credentials: { accessKeyId: 'dummy', secretAccessKey: 'dummy' },
};

async function wordOf(provider) {
  return (await createManager().strict().addValueProviders(provider).loadAsync({ word: field.string() })).word;
}

async function main() {
  const results = {
    'aws-secrets-manager': await wordOf(
      secretsManager({ secretId: 'app', client: new SecretsManagerClient(settings) }),
    ),
    'aws-ssm': await wordOf(ssm({ path: '/app', client: new SSMClient(settings) })),
  };
  console.log(JSON.stringify(results));
}

main();
