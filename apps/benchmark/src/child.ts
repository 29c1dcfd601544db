import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** This holds from `src`, where the tests import it, and from `dist`. */
export const builtFile = (name: string): URL => new URL(`../dist/${name}.js`, import.meta.url);

export interface Surroundings {
  readonly cwd?: string;
  /** The Node to run. The default is this one. */
  readonly node?: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs one of the built child programs with only the given variables, and gives the JSON that it prints. */
export const runChild = <T>(
  name: string,
  argv: readonly string[],
  { cwd, env = {}, node = process.execPath }: Surroundings = {},
): T => JSON.parse(execFileSync(node, [fileURLToPath(builtFile(name)), ...argv], { cwd, env, encoding: 'utf8' }));
