import type { Reply } from '../client/reply.js';
import { type AppRoleLogin, type KubernetesLogin, segmentsOf, type VaultOptions } from '../options.js';
import type { Variables } from '../variables.js';
import { serviceAccountToken, textOf } from './credentials.js';

/** A way to get a token. */
export interface Method {
  /** Where it is enabled, such as `auth/approle`. */
  readonly mount: readonly string[];
  /** Vault counts its refusals against the role, and locks the role out after five. */
  readonly locksOut: boolean;
  body(variables: Variables): Promise<object>;
  /** The cause and the fix, for a login that gave no token. */
  whyRefused(reply: Reply): string;
}

/** `undefined` if the token is given. */
export function methodOf({ appRole, kubernetes }: VaultOptions): Method | undefined {
  if (appRole) return byAppRole(appRole);
  return kubernetes && byKubernetes(kubernetes);
}

function byAppRole({ roleId, secretId, mount = 'approle' }: AppRoleLogin): Method {
  return {
    mount: mountOf(mount),
    locksOut: true,
    async body(variables) {
      const secret = secretId ?? variables('VAULT_SECRET_ID');
      return {
        role_id: await textOf(roleId ?? variables('VAULT_ROLE_ID') ?? '', 'appRole.roleId or VAULT_ROLE_ID'),
        secret_id: secret === undefined ? undefined : await textOf(secret, 'appRole.secretId or VAULT_SECRET_ID'),
      };
    },
    whyRefused({ said }) {
      if (/missing secret_id/.test(said)) return 'the role needs a secret ID; set appRole.secretId or VAULT_SECRET_ID';
      if (/CIDR/.test(said)) return "the role or its secret ID is bound to other addresses; check the role's CIDRs";
      if (/invalid (role|secret)/i.test(said)) {
        return 'the role ID or the secret ID is wrong, or the secret ID has expired or is used up; check both';
      }
      return 'check that the method is enabled there, and that failed logins have not locked the role out';
    },
  };
}

function byKubernetes({ role, tokenFile, mount = 'kubernetes' }: KubernetesLogin): Method {
  return {
    mount: mountOf(mount),
    locksOut: false,
    body: async () => ({ role, jwt: await serviceAccountToken(tokenFile) }),
    whyRefused({ said }) {
      if (/invalid role name/.test(said)) return `it has no role ${role}; correct kubernetes.role`;
      if (/(account name|namespace) not authorized/.test(said)) {
        return `the role ${role} is not bound to this service account or its namespace; add them to the role`;
      }
      if (/audience/.test(said)) return `the token is not for the audience of the role ${role}; make the two agree`;
      return "check that the method is enabled there, that the service account's token is valid, and that Vault can reach Kubernetes to review it";
    },
  };
}

/** Vault's own pages write a mount both with and without `auth/`. */
const mountOf = (mount: string): string[] => ['auth', ...segmentsOf(mount.replace(/^\/?auth\//, ''))];
