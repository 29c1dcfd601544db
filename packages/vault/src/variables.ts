import type { ValueProvider } from '@cfgstack/core';

/** Vault's command reads these too, but nothing here can honour them. A failure of TLS says so. */
export const IGNORED_VARIABLES = ['VAULT_SKIP_VERIFY', 'VAULT_CAPATH', 'VAULT_TLS_SERVER_NAME'] as const;

export const VARIABLES = [
  'VAULT_ADDR',
  'VAULT_AGENT_ADDR',
  'VAULT_NAMESPACE',
  'VAULT_TOKEN',
  'VAULT_ROLE_ID',
  'VAULT_SECRET_ID',
  'VAULT_CACERT',
  'VAULT_CACERT_BYTES',
  'VAULT_CLIENT_CERT',
  'VAULT_CLIENT_KEY',
  'VAULT_PROXY_ADDR',
  'VAULT_HTTP_PROXY',
  ...IGNORED_VARIABLES,
] as const;

export type VariableName = (typeof VARIABLES)[number];

/** An empty variable is unset. */
export type Variables = (name: VariableName) => string | undefined;

/** The variables as the manager's providers read them, or those of the process when none reads variables. */
export function variablesIn(providers: readonly ValueProvider[]): Variables {
  const readers = providers.filter((provider) => provider.variable);
  if (readers.length === 0) return (name) => globalThis.process?.env[name] || undefined;
  return (name) => readers.map((reader) => reader.variable?.(name)).find(Boolean);
}
