export type Kind = 'string' | 'port' | 'int' | 'number' | 'boolean' | 'url' | 'enum';

export interface Setting {
  readonly group: string;
  readonly key: string;
  /** Its variable. */
  readonly name: string;
  readonly kind: Kind;
  readonly value: string | number | boolean;
  /** No source sets it, and `value` is its default. */
  readonly isDefault: boolean;
}

export const LEVELS = ['debug', 'info', 'warn'] as const;

const GROUP: readonly (readonly [string, Kind, Setting['value'], boolean?])[] = [
  ['host', 'string', 'db.internal'],
  ['user', 'string', 'service'],
  ['port', 'port', 5432],
  ['workers', 'int', 12],
  ['ratio', 'number', 0.25],
  ['enabled', 'boolean', true],
  ['endpoint', 'url', 'https://api.example.com/v1'],
  ['level', 'enum', 'warn'],
  ['region', 'string', 'eu-west-1', true],
  ['retries', 'int', 3, true],
];

/** Groups of ten settings, of which two take their defaults. */
export const settingsOf = (count: number): Setting[] =>
  Array.from({ length: count }, (_, index) => {
    const [key, kind, value, isDefault = false] = GROUP[index % 10] as (typeof GROUP)[number];
    const group = `svc${Math.floor(index / 10)}`;
    return { group, key, name: `${group}_${key}`.toUpperCase(), kind, value, isDefault };
  });

export const SETTINGS: readonly Setting[] = settingsOf(50);

export function nested<T>(
  settings: readonly Setting[],
  each: (setting: Setting) => T,
): Record<string, Record<string, T>> {
  const groups: Record<string, Record<string, T>> = {};
  for (const setting of settings) {
    const members = groups[setting.group] ?? {};
    members[setting.key] = each(setting);
    groups[setting.group] = members;
  }
  return groups;
}

export const flat = <T>(settings: readonly Setting[], each: (setting: Setting) => T): Record<string, T> =>
  Object.fromEntries(settings.map((setting) => [setting.name, each(setting)]));
