import type { ProxyOption, TlsOptions } from '@cfgstack/remote';
import type { VaultOptions } from '../options.js';
import { IGNORED_VARIABLES, type VariableName, type Variables } from '../variables.js';

/** How Vault is reached: the options, with what the variables fill in. */
export interface Server {
  /** Has no login, query or last `/`, so it may be shown. */
  readonly address: string;
  readonly namespace: string | undefined;
  readonly tls: TlsOptions | undefined;
  /** Lines for a failure of TLS, on what the variables had to do with it. */
  readonly tlsNotes: readonly string[];
  readonly proxy: ProxyOption | undefined;
  readonly maxBytes: number | undefined;
}

const TLS_VARIABLES = {
  ca: ['VAULT_CACERT', 'VAULT_CACERT_BYTES'],
  cert: ['VAULT_CLIENT_CERT'],
  key: ['VAULT_CLIENT_KEY'],
} as const satisfies Record<keyof TlsOptions, readonly VariableName[]>;

export function serverOf(options: VaultOptions, variables: Variables): Server {
  const address = addressOf(options, variables);
  return {
    address,
    namespace: namespaceOf(options, variables),
    ...(address.startsWith('https:') ? tlsOf(options, variables) : withoutTls(options)),
    proxy: options.proxy ?? variables('VAULT_PROXY_ADDR') ?? variables('VAULT_HTTP_PROXY'),
    maxBytes: options.maxBytes,
  };
}

/** A bad address is not shown, since it may be a token in the wrong place. */
function addressOf({ address }: VaultOptions, variables: Variables): string {
  const variable = variables('VAULT_AGENT_ADDR') ? 'VAULT_AGENT_ADDR' : 'VAULT_ADDR';
  const given = address ?? variables(variable);
  if (given === undefined)
    throw new Error(
      'was not read: there is no address; set VAULT_ADDR in the environment, not in a .env file, or give the address option',
    );
  const url = /^\s*https?:\/\//i.test(`${given}`) && URL.canParse(`${given}`) ? new URL(given) : undefined;
  if (url && !url.username && !url.password && !url.search && !url.hash) {
    return url.origin + url.pathname.replace(/\/$/, '');
  }
  const source = address === undefined ? variable : 'the address option';
  throw new Error(
    `was not read: ${source} must be an http or https URL with no login or query, such as https://vault.internal:8200`,
  );
}

function namespaceOf(options: VaultOptions, variables: Variables): string | undefined {
  const namespace = options.namespace ?? variables('VAULT_NAMESPACE');
  if (!namespace || /^[!-~]+$/.test(namespace)) return namespace || undefined;
  const source = options.namespace === undefined ? 'VAULT_NAMESPACE' : 'the namespace option';
  throw new Error(`was not read: ${source} has a space, or a character that is not ASCII; correct it`);
}

function tlsOf({ tls: given }: VaultOptions, variables: Variables): Pick<Server, 'tls' | 'tlsNotes'> {
  const tlsNotes = IGNORED_VARIABLES.filter(variables).map((name) => `${name} is set, but is not supported`);

  function filled<Name extends keyof TlsOptions>(name: Name): TlsOptions[Name] | string {
    if (given?.[name]) return given[name];
    const variable = TLS_VARIABLES[name].find(variables);
    if (variable) tlsNotes.push(`tls.${name} is taken from ${variable}`);
    return variable && variables(variable);
  }

  return { tls: { ca: filled('ca'), cert: filled('cert'), key: filled('key') }, tlsNotes };
}

/** The variables may be meant for another server, but the option is meant for this one. */
function withoutTls({ tls }: VaultOptions): Pick<Server, 'tls' | 'tlsNotes'> {
  if (tls?.ca || tls?.cert || tls?.key) {
    throw new Error('was not read: the address is not encrypted, but the tls option is set; use https');
  }
  return { tls: undefined, tlsNotes: [] };
}
