import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { globSync } from 'tinyglobby';

/** What a program can import, such as `@cfgstack/core/mini`, and the file that it is built from. */
export interface EntryPoint {
  readonly name: string;
  readonly source: string;
}

export function entryPoints(repository: string): EntryPoint[] {
  return globSync('packages/*/package.json', { cwd: repository, absolute: true })
    .flatMap((manifest) => {
      const { name, exports = {} } = JSON.parse(readFileSync(manifest, 'utf8'));
      const entries = Object.keys(exports).filter((entry) => entry !== './package.json');
      return entries.map((entry) => ({ name: posix.join(name, entry), source: sourceOf(manifest, entry) }));
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

function sourceOf(manifest: string, entry: string): string {
  const candidates = entry === '.' ? ['index.ts'] : [`${entry}.ts`, `${entry}/index.ts`];
  const [source] = globSync(candidates, { cwd: posix.join(manifest, '../src'), absolute: true });
  if (!source) throw new Error(`${manifest} exports "${entry}", but its src has no ${candidates.join(' or ')}`);
  return source;
}
