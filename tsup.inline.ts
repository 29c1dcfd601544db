import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Options } from 'tsup';
import shared from './tsup.config.js';

/**
 * The settings of a package whose build holds `library`, one of its development dependencies.
 * The licences head each built file, where users' bundlers keep them, and stand in a file beside those.
 */
export function inlining(library: string): Options {
  const notices = [...new Set(noticesOf(library, process.cwd()))].join('\n');
  return {
    ...(shared as Options),
    noExternal: [library],
    banner: { js: `/*!\n${notices}*/` },
    onSuccess: async () => writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices),
  };
}

/** The licence of a library, and those of all that it depends on. */
function noticesOf(library: string, usedFrom: string): string[] {
  const folder = folderOf(library, usedFrom);
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
  const { version, license, dependencies = {} } = JSON.parse(read('package.json'));
  return [
    `This package holds code of ${library} ${version}, under the ${license} licence:\n\n${read('LICENSE')}`,
    ...Object.keys(dependencies).flatMap((name) => noticesOf(name, folder)),
  ];
}

/** Searches as Node does. `require.resolve` will not do, since a library need not export its package.json. */
function folderOf(library: string, from: string): string {
  const folder = join(from, 'node_modules', library);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${library} is not installed; run pnpm install`);
  return folderOf(library, dirname(from));
}
