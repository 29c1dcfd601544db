import { createManager, field, group, type Infer, type Secret } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { byteSize } from '@cfgstack/fields';
import { yaml } from '@cfgstack/yaml';

// Exported, so that `declaration` must be able to name their types.
export const schema = {
  size: byteSize({ default: '1MB' }),
  db: group({ url: field.url({ secret: true }) }, { optional: true }),
  servers: field.list({ level: field.enum(['a', 'b']), wait: field.duration({ transform: String }) }),
};
export const manager = createManager().addValueProviders(env(), yaml());
export const config = manager.load(schema);

export const url: Secret<URL> | undefined = config.db?.url;
// @ts-expect-error fails to fail if the types are lost and all is `any`
export const size: string = (config as Infer<typeof schema>).size;
