import type { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import type { PollingOptions } from '@cfgstack/remote';

/** Which secret to read, and what it sets. With neither `key` nor `flat`, its JSON is read as a file's is. */
export interface SecretsManagerOptions extends PollingOptions {
  /** The secret's name, or its ARN. */
  readonly secretId: string;
  /** The default is a client with the SDK's own credentials and region. */
  readonly client?: SecretsManagerClient;
  /** The field that the secret's text sets, such as `db.password`. For a group, the secret is JSON for its members. */
  readonly key?: string;
  /** The secret's JSON holds variables, such as `DB_PASSWORD`. */
  readonly flat?: boolean;
  /** With `flat`, goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** Whether a binary secret is UTF-8 `text`, the default, or is given to the field of `key` as `base64`. */
  readonly binary?: 'text' | 'base64';
  /** The default is `AWSCURRENT`. */
  readonly versionStage?: string;
  /** One fixed version. */
  readonly versionId?: string;
  /** An absent secret or version sets nothing. Any other failure is still an error. */
  readonly optional?: boolean;
}

export const OPTION_TYPES = {
  secretId: ['string'],
  client: ['object'],
  key: ['string'],
  flat: ['boolean'],
  prefix: ['string'],
  binary: ['string'],
  versionStage: ['string'],
  versionId: ['string'],
  optional: ['boolean'],
} as const;

export function checkOptions(options: SecretsManagerOptions): void {
  const mistake = mistakeIn(options);
  if (mistake) throw new Error(`was not asked: ${mistake}`);
}

function mistakeIn({
  secretId,
  client,
  key,
  flat,
  prefix,
  binary = 'text',
}: SecretsManagerOptions): string | undefined {
  if (!secretId || typeof secretId !== 'string') return "the secretId option must be a secret's name or ARN";
  if (client && typeof client.send !== 'function') return 'the client option must be a SecretsManagerClient';
  if (key !== undefined && (typeof key !== 'string' || key.split('.').includes(''))) {
    return 'the key option must be the path of a field, such as db.password';
  }
  if (key && flat) return 'the key and flat options exclude each other; give one';
  if (prefix && !flat) return 'the prefix option is for variables; add flat: true';
  if (binary !== 'text' && binary !== 'base64') return "the binary option must be 'text' or 'base64'";
  if (binary === 'base64' && !key) return "binary: 'base64' gives one value; name its field in the key option";
  return undefined;
}
