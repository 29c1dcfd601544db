import type { Argv, RunOptions } from './options.js';

/** Any other text may be a whole command line or an assignment, with a secret in it. */
const PLAIN_PATH = /^(?:[a-z]:[/\\](?:[^/\\"=:]+[/\\])*|(?:[\w.@+~-]*[/\\])*)([\w.+-]+)$/i;

/** The program's name without its folder, if that is safe to show. */
export function programOf(argv: Argv): string | undefined {
  const program = Array.isArray(argv) ? argv[0] : undefined;
  return typeof program === 'string' ? PLAIN_PATH.exec(program)?.[1] : undefined;
}

/** What messages call a command. They never show an argument. */
export function labelOf(argv: Argv, { label }: RunOptions): string {
  return label ?? programOf(argv) ?? 'the program';
}
