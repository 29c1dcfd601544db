import type { Secret } from '@cfgstack/core';
import type { PollingOptions, ProxyOption, TlsOptions } from '@cfgstack/remote';

type Text = string | Secret<string>;

/** Text, or a function that is called whenever the text is needed, so that it may read a file that is renewed. */
export type Credential = Text | (() => Text | PromiseLike<Text>);

export interface AppRoleLogin {
  /** The default is `VAULT_ROLE_ID`. */
  readonly roleId?: Credential;
  /** The default is `VAULT_SECRET_ID`. A role with `bind_secret_id=false` needs none. */
  readonly secretId?: Credential;
  /** Where the method is enabled. The default is `approle`. */
  readonly mount?: string;
}

export interface KubernetesLogin {
  /** The role in Vault. */
  readonly role: string;
  /** The service account's token, read at each login. The default is the file that Kubernetes mounts in a pod. */
  readonly tokenFile?: string | URL;
  /** Where the method is enabled. The default is `kubernetes`. */
  readonly mount?: string;
}

/** Which secret to read, how to log in, and what the secret sets. */
export interface VaultOptions extends PollingOptions {
  /** The secret, as `vault kv get` takes it: `secret/shop`, with no `data/`. */
  readonly path: string;
  /** Such as `https://vault.internal:8200`. The default is `VAULT_AGENT_ADDR`, or else `VAULT_ADDR`. */
  readonly address?: string | URL;
  /** With no other login, the default is `VAULT_TOKEN`. */
  readonly token?: Credential;
  /** Logs in with AppRole, and again when its token expires. */
  readonly appRole?: AppRoleLogin;
  /** Logs in as the pod's service account, and again when its token expires. */
  readonly kubernetes?: KubernetesLogin;
  /** The default is `VAULT_NAMESPACE`. `''` is the root. */
  readonly namespace?: string;
  /** One fixed version of a KV 2 secret. The default is the latest. */
  readonly version?: number;
  /** The group or field that the secret sets, such as `db` or `db.password`. */
  readonly key?: string;
  /** The secret's keys are variable names, such as `DB_PASSWORD`. */
  readonly flat?: boolean;
  /** With `flat`, goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
  /** With `flat`, joins the levels of a name, such as the `__` of `DB__MAX_CONNS`. */
  readonly nesting?: string;
  /** A secret that is absent, deleted or destroyed sets nothing. Any other failure is still an error. */
  readonly optional?: boolean;
  /** The defaults are `VAULT_CACERT`, `VAULT_CLIENT_CERT` and `VAULT_CLIENT_KEY`. */
  readonly tls?: TlsOptions;
  /** A proxy's URL, or `true` to follow `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. The default is `VAULT_PROXY_ADDR`. */
  readonly proxy?: ProxyOption;
  /** How often Vault is asked again after a failure that may pass. The default is 2. */
  readonly retries?: number;
  /** The largest answer that is read. The default is 16 MiB. */
  readonly maxBytes?: number;
}

/** The type of each option that no other code checks. */
const TYPES = {
  path: 'string',
  namespace: 'string',
  key: 'string',
  prefix: 'string',
  nesting: 'string',
  flat: 'boolean',
  optional: 'boolean',
  appRole: 'object',
  kubernetes: 'object',
  tls: 'object',
} as const;

const NOUNS = { string: 'text', boolean: 'true or false', object: 'an object' };

export const OPTION_NAMES = [...Object.keys(TYPES), 'address', 'token', 'version', 'proxy', 'retries', 'maxBytes'];

/** The names in a path, with or without a `/` at its ends. */
export const segmentsOf = (path: string): string[] => path.replace(/^\/|\/$/g, '').split('/');

/** A URL would resolve `..`, and so lead to another path than the one that messages name. */
const isPath = (path: unknown): boolean =>
  typeof path === 'string' && segmentsOf(path).every((segment) => !/^\.{0,2}$/.test(segment));

export function checkOptions(options: VaultOptions): void {
  const mistake = mistypedIn(options) ?? mistakeInSecret(options) ?? mistakeInLogin(options);
  if (mistake) throw new Error(`was not read: ${mistake}`);
}

function mistypedIn(options: VaultOptions): string | undefined {
  for (const [name, type] of Object.entries(TYPES)) {
    const value = options[name as keyof typeof TYPES];
    if (value === null || (value !== undefined && typeof value !== type)) {
      return `the ${name} option must be ${NOUNS[type]}`;
    }
  }
  return undefined;
}

function mistakeInSecret({
  path,
  version,
  key,
  flat,
  prefix,
  nesting,
  maxBytes = 1,
}: VaultOptions): string | undefined {
  if (!isPath(path)) return "the path option must be a secret's path, such as secret/shop";
  if (version !== undefined && !(Number.isSafeInteger(version) && version > 0)) {
    return 'the version option must be a whole number above 0; leave it out for the latest';
  }
  if (key?.split('.').includes('')) return 'the key option must be the path of a field, such as db.password';
  if (key && flat) return 'the key and flat options exclude each other; give one';
  if (!flat && (prefix || nesting)) return 'the prefix and nesting options are for variable names; add flat: true';
  return typeof maxBytes === 'number' && maxBytes > 0 ? undefined : 'the maxBytes option must be a number above 0';
}

function mistakeInLogin({ token, appRole, kubernetes }: VaultOptions): string | undefined {
  if ([token, appRole, kubernetes].filter((login) => login !== undefined).length > 1) {
    return 'the token, appRole and kubernetes options exclude each other; give one';
  }
  if (kubernetes && (typeof kubernetes.role !== 'string' || kubernetes.role === '')) {
    return 'kubernetes.role must be the name of a role in Vault';
  }
  const mount = (appRole ?? kubernetes)?.mount;
  return mount === undefined || isPath(mount) ? undefined : "the login's mount must be a path, such as approle";
}
