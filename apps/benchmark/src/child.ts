import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** This holds from `src`, where the tests import it, and from `dist`. */
export const builtFile = (name: string): URL => new URL(`../dist/${name}.js`, import.meta.url);

export interface Surroundings {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs one of the built child programs with only the given variables, and gives the JSON that it prints. */
export const runChild = <T>(name: string, argv: readonly string[], { cwd, env = {} }: Surroundings = {}): T =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(builtFile(name)), ...argv], { cwd, env, encoding: 'utf8' }));
