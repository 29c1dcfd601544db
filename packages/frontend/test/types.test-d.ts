import { createManager, field, group } from '@cfgstack/core';
import { type PublicConfig, publicConfig, publicConfigAsync } from '@cfgstack/frontend';
import { expectTypeOf } from 'vitest';

const schema = {
  stage: field.enum(['dev', 'prod'], { public: true }),
  api: { url: field.url({ public: true }), token: field.string({ secret: true }) },
  shop: group(
    {
      id: field.bigint(),
      banner: field.string({ optional: true }),
      opens: field.string({ transform: (text) => new Date(text) }),
      mirrors: field.list({ url: field.url() }),
      sizes: field.map(field.int()),
      extra: field.json(),
    },
    { public: true },
  ),
  db: { port: field.port() },
};

interface Expected {
  readonly stage: 'dev' | 'prod';
  readonly api: { readonly url: string };
  readonly shop: {
    readonly id: string;
    readonly banner: string | undefined;
    readonly opens: string;
    readonly mirrors: readonly { readonly url: string }[];
    readonly sizes: readonly (readonly [string, number])[];
    readonly extra: unknown;
  };
}

expectTypeOf<PublicConfig<typeof schema>>().toEqualTypeOf<Expected>();
expectTypeOf(publicConfig(createManager(), schema)).toEqualTypeOf<Expected>();
expectTypeOf(publicConfigAsync(createManager(), schema)).resolves.toEqualTypeOf<Expected>();
