import { createManager, field, group, type Infer, reveal, type Secret, variant } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { byteSize } from '@cfgstack/fields';
import { publicConfig } from '@cfgstack/frontend';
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

export const dependent = group(
  {
    port: field.port({ public: true }),
    origin: field.string({ nullable: true }),
    mail: group({ on: field.boolean(), key: field.string({ secret: true }) }, { enabledBy: 'on' }),
    storage: variant('driver', { local: { dir: field.string() }, s3: { bucket: field.string() } }),
  },
  {
    defaults: { origin: ({ port }) => `http://localhost:${port.toFixed()}` },
    rules: [({ storage }) => (storage.driver === 's3' && storage.bucket === 'test' ? 'is for tests' : undefined)],
  },
);
export const opened = reveal(manager.load(dependent));
export const forBrowser = publicConfig(manager, dependent);

export const known: [string | undefined, string | null, number] = [opened.mail?.key, opened.origin, forBrowser.port];
// @ts-expect-error only one case has it
opened.storage.bucket;
// @ts-expect-error it is not public
forBrowser.origin;
