import { parseArgs } from 'node:util';

/** A flag's value among the arguments that are the manager's. */
export function valueOfFlag(flag: string): string | undefined {
  const name = flag.replace(/^-+/, '');
  const options = { [name]: { type: 'string' as const } };
  const value = parseArgs({ args: process.argv.slice(2), options, strict: false }).values[name];
  return typeof value === 'string' ? value : undefined;
}
