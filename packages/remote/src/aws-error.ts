import { describeNetworkError } from './network-error.js';

/** What is used of the errors of the AWS SDK. One that follows an answer has its status. */
interface SdkError extends Error {
  readonly code?: string;
  readonly $metadata?: { readonly httpStatusCode?: number };
}

/** By the error's name. These are the errors that the API references give as common to all services, and the SDK's own. */
const REASONS: readonly (readonly [name: RegExp, reason: string])[] = [
  [
    /^(Credentials|Token)ProviderError$/,
    'needs AWS credentials, and none were found; give the process a role, set AWS_PROFILE (after aws sso login, ' +
      'if it uses SSO), or set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY',
  ],
  [/^ExpiredToken/, 'was asked with credentials that have expired; renew them'],
  [
    /^(UnrecognizedClient|InvalidClientTokenId|MissingAuthenticationToken)/,
    'was asked with credentials that AWS does not know; check the access key, its session token and the region',
  ],
  [
    /^(InvalidSignature|IncompleteSignature|SignatureDoesNotMatch|RequestExpired)/,
    "was asked with a signature that AWS refused; check the secret access key and this machine's clock",
  ],
  [
    /^(Throttling|TooManyRequests|RequestLimitExceeded)/,
    "was throttled by AWS; raise interval, the client's maxAttempts or the account's quota",
  ],
];

/** By the error's name and message. Each service has its own name for a fault of KMS, and passes on KMS's words. */
const KEY_FAULTS: readonly (readonly [words: RegExp, reason: string])[] = [
  [/DisabledException|:key\/\S+ is disabled/, 'its KMS key is disabled; enable it with aws kms enable-key'],
  [
    /:key\/\S+ is pending deletion/,
    'its KMS key is pending deletion; keep it with aws kms cancel-key-deletion, and then enable it',
  ],
  [
    /^(InvalidKeyId|DecryptionFailure|KMS)/,
    "its KMS key cannot be used; check that it exists and is enabled, and allow kms:Decrypt on it for the client's identity",
  ],
];

const DENIED = /^(AccessDenied|NotAuthorized)/;

/** How IAM words a denial. The action may be another than the one called, such as `kms:Decrypt`. */
const DENIAL = /(arn:aws[\w:/+=,.@-]+) is not authorized to perform: ([\w-]+:\w+)/;

/** A proxy may put anything in an error's name. */
const PLAIN_NAME = /^[A-Z][A-Za-z]{1,60}$/;

/** Certificates reach the SDK through Node or the client, and not through an option of the provider. */
const TLS_FIX = /; [^;]*\btls[. ][^(]*/;

/**
 * Explains an error of an AWS SDK client, where `action` is the IAM action of the call. The words start with a verb,
 * to follow the name of what was read. The error's own message is never quoted: it may hold a session token, or the
 * part of an answer that could not be parsed.
 */
export function describeAwsError(error: unknown, action: string): string {
  const { name, message, code, $metadata } = error as SdkError;
  if (DENIED.test(name)) return describeDenial(message, action);
  const [, keyFault] = KEY_FAULTS.find(([pattern]) => pattern.test(`${name} ${message}`)) ?? [];
  if (keyFault) return `could not be decrypted, since ${keyFault}`;
  const [, reason] = REASONS.find(([pattern]) => pattern.test(name)) ?? [];
  if (reason) return `${reason} (${name})`;
  if (/^Region is missing/.test(message)) return 'needs an AWS region; set AWS_REGION, or give a client that has one';

  const status = $metadata?.httpStatusCode;
  if (status === undefined || code?.startsWith('ECONN')) {
    return describeNetworkError(error).reason.replace(TLS_FIX, '; check the endpoint and NODE_EXTRA_CA_CERTS ');
  }
  const isNamed = PLAIN_NAME.test(name) && !/^(Syntax|Type|)Error$|^Unknown/.test(name);
  const detail = isNamed ? `${name}, HTTP ${status}` : `HTTP ${status}`;
  if (status >= 500) return `could not be read, since the service failed; try again later (${detail})`;
  if (isNamed) return `was refused; see the API reference of ${action} (${detail})`;
  return `got an answer that is not from AWS; check the endpoint and any proxy (${detail})`;
}

function describeDenial(message: string, called: string): string {
  const [, identity = "the client's identity", named] = DENIAL.exec(message) ?? [];
  const action = named ?? (/\bKMS\b|AWSKMS|ciphertext/.test(message) ? 'kms:Decrypt' : called);
  const target = action.startsWith('kms:') ? 'on its KMS key' : 'on it';
  if (/explicit deny/.test(message)) return `was denied; remove the policy that denies ${action} to ${identity}`;
  return `was denied; allow ${action} ${target} for ${identity}`;
}
