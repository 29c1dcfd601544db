import type { Manager, Schema, ValueProvider } from '@cfgstack/core';
import type { ResolvedConfig } from 'vite';
import { differingRows, originOf, publicRows } from './public-rows.js';
import type { Replay } from './recording.js';

const PREFIX = 'VITE_';

/** Names the variables, such as `VITE_PAGE_SIZE`, that would set a public field if they did not have Vite's prefix. */
export async function unreadVariables(
  manager: Manager,
  schema: Schema,
  replay: Replay,
  { env }: ResolvedConfig,
): Promise<string | undefined> {
  const prefixed = Object.keys(env).filter((name) => name.startsWith(PREFIX));
  if (prefixed.length === 0) return undefined;
  const values = new Map<string, string>(prefixed.map((name) => [name.slice(PREFIX.length), env[name]]));
  const withoutPrefix: ValueProvider = { name: PREFIX, read: () => values };

  const ours = await publicRows(manager, schema, replay());
  const theirs = await publicRows(manager, schema, [withoutPrefix, ...replay()]);
  const lines = differingRows(ours, theirs)
    .filter(({ provider }) => provider === undefined || provider === 'default')
    .flatMap((row) => {
      const { provider, key } = theirs.find(({ path }) => path === row.path) ?? {};
      return provider === PREFIX ? `  ${PREFIX}${key} does not set ${row.path}, which ${originOf(row)}` : [];
    });
  if (lines.length === 0) return undefined;
  return [
    'These variables look as if they were meant for public fields:',
    ...lines,
    `Rename them, as public fields need no ${PREFIX}, or give the providers the option { prefix: 'VITE' }.`,
  ].join('\n');
}
