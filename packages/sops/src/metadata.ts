import { isAnnotated } from '@cfgstack/core';
import type { Fail } from './fail.js';
import { type EncryptionRule, encryptionRule } from './rule.js';

/** Someone who can read the file. */
export interface Recipient {
  readonly publicKey: string;
  /** The key of the file's values, as an armored age file. */
  readonly sealedKey: string;
}

/** What SOPS notes in a file about its encryption. */
export interface Metadata {
  readonly recipients: readonly Recipient[];
  readonly mac: string;
  readonly lastModified: string;
  /** The MAC leaves out the values that are not encrypted. */
  readonly macOnlyEncrypted: boolean;
  readonly isEncrypted: EncryptionRule;
}

/** The kinds of key that only SOPS itself can use, by their names in the metadata. */
const OTHER_KEYS: Readonly<Record<string, string>> = {
  kms: 'AWS KMS',
  gcp_kms: 'Google Cloud KMS',
  hckms: 'Huawei Cloud KMS',
  azure_kv: 'Azure Key Vault',
  hc_vault: 'Vault',
  pgp: 'PGP',
};

/** Not `sops exec-env`, which refuses a file with nested keys. */
const LET_SOPS_DECRYPT = "read it with command(['sops', 'decrypt', FILE], { format }) from @cfgstack/command";

export const ADD_AGE_KEY = `add a key from age-keygen with sops rotate -i --add-age, or ${LET_SOPS_DECRYPT}`;

/** The MAC as any of SOPS's formats has it. */
const MAC_IN_ANY_FORMAT = /(?:^[ \t]*"?|^sops_)mac"? ?[:=] ?"?ENC\[/m;

export const unwrapped = (value: unknown): unknown => (isAnnotated(value) ? value.value : value);

const memberOf = (map: unknown, name: string): unknown => (map instanceof Map ? unwrapped(map.get(name)) : undefined);

const textOf = (map: unknown, name: string): string => `${memberOf(map, name) ?? ''}`;

function itemsOf(map: unknown, name: string): unknown[] {
  const list = memberOf(map, name);
  return Array.isArray(list) || list instanceof Map ? [...list.values()].map(unwrapped) : [];
}

/** Reads a file's `sops` section: a Map, whose lists are arrays or Maps by index. */
export function readMetadata(section: unknown, text: string, formatName: string, fail: Fail): Metadata {
  // A plain file is never taken as it is: anyone could then cut the section off, and write the values.
  if (!(section instanceof Map) || section.size === 0) {
    if (MAC_IN_ANY_FORMAT.test(text)) {
      fail(`has SOPS metadata, but not as a ${formatName} file has it; give the format that SOPS wrote in formats`);
    }
    fail(`is not encrypted by SOPS; encrypt it with sops encrypt -i, or read it with ${formatName}()`);
  }
  const required = (name: string): string =>
    textOf(section, name) || fail(`has no ${name} in its SOPS metadata, so it cannot be verified; restore the file`);

  return {
    recipients: recipientsIn(section, fail),
    mac: required('mac'),
    lastModified: canonicalTime(required('lastmodified')),
    macOnlyEncrypted: textOf(section, 'mac_only_encrypted') === 'true',
    isEncrypted: encryptionRule((name) => textOf(section, name), fail),
  };
}

/** SOPS binds the MAC to the time as it would write it itself: in whole seconds, and with `Z` for UTC. */
function canonicalTime(time: string): string {
  return time.replace(/\.\d+/, '').replace(/[-+]00:00$/, 'Z');
}

function recipientsIn(section: unknown, fail: Fail): Recipient[] {
  const recipients = itemsOf(section, 'age').map((entry) => ({
    publicKey: textOf(entry, 'recipient'),
    sealedKey: textOf(entry, 'enc'),
  }));
  if (recipients.length > 0) return recipients;

  if (itemsOf(section, 'key_groups').length > 0) {
    fail(
      `is encrypted for key groups, which cannot be read here; encrypt it for age keys with no groups, or ${LET_SOPS_DECRYPT}`,
    );
  }
  const kinds = Object.entries(OTHER_KEYS).flatMap(([name, kind]) => (itemsOf(section, name).length > 0 ? kind : []));
  return kinds.length > 0
    ? fail(`is encrypted for ${kinds.join(' and ')}, and only age keys can be used here; ${ADD_AGE_KEY}`)
    : fail('has no keys in its SOPS metadata; restore the file');
}
