import { field, type Infer, type PublicOf, type Secret } from '@cfgstack/core';
import * as f from '@cfgstack/fields';
import { expectTypeOf } from 'vitest';

const schema = {
  at: f.date({ default: new Date(), min: '2024-01-01' }),
  key: f.bytes({ encoding: 'base64', secret: true }),
  match: f.regexp({ optional: true }),
  size: f.byteSize({ default: '1MB', max: 2048 }),
  peers: field.list(f.hostPort({ defaultPort: 80 })),
  network: f.cidr({ version: 4 }),
  length: f.existingFile({ transform: (path) => path.length }),
  id: f.uuid(),
  until: f.date({ nullable: true, default: null }),
  mode: f.fileMode({ default: 0o644 }),
  cert: f.pem({ secret: true }),
};

expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<{
  readonly at: Date;
  readonly key: Secret<Uint8Array>;
  readonly match: RegExp | undefined;
  readonly size: number;
  readonly peers: readonly f.HostPort[];
  readonly network: f.Cidr;
  readonly length: number;
  readonly id: string;
  readonly until: Date | null;
  readonly mode: number;
  readonly cert: Secret<string>;
}>();

// @ts-expect-error a number is no date
f.date({ default: 5 });
// @ts-expect-error not an encoding
f.bytes({ encoding: 'base32' });
// @ts-expect-error not an option of uuid
f.uuid({ min: 'a' });
// @ts-expect-error not a version
f.ip({ version: 5 });
// @ts-expect-error not a base
f.byteSize({ base: 2 });

const split = { api: f.uri({ public: true, verbatim: true }), key: f.pem() };
expectTypeOf<PublicOf<typeof split>>().toEqualTypeOf<{ readonly api: string }>();

const worded = {
  limit: f.orWords(field.int(), { unlimited: Infinity, false: false }),
  token: f.orWords(field.string({ secret: true, optional: true }), { off: false }),
  level: f.orWords(field.enum(['low', 'high'], { public: true }), { auto: null }, { default: 'auto' }),
  sizes: field.list(f.orWords(f.byteSize({ transform: BigInt }), { all: 'all' }), { default: ['all', 1] }),
};

expectTypeOf<Infer<typeof worded>>().toEqualTypeOf<{
  readonly limit: number | false;
  readonly token: Secret<string> | false | undefined;
  readonly level: 'low' | 'high' | null;
  readonly sizes: readonly (bigint | 'all')[];
}>();
expectTypeOf<PublicOf<typeof worded>>().toEqualTypeOf<{ readonly level: 'low' | 'high' | null }>();

// @ts-expect-error It is neither a choice nor a word.
f.orWords(field.enum(['low']), { auto: null }, { default: 'high' });
// @ts-expect-error A word needs a value.
f.orWords(field.int(), { none: undefined });
