import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { PACKAGES, SCOPE } from '../packages.js';
import { Refusal } from '../refusal.js';

export interface Request {
  folder: string;
  /** Short names. With none, the packages that the project has are updated. */
  names: string[];
  dev: boolean;
  manager: string | undefined;
}

export const USAGE = `Usage: npm run add -- PROJECT [PACKAGE...] [--dev] [--with npm|pnpm|yarn]

Builds the packages and all that they need, copies them into the project, and installs them.
It also updates the packages that the project already has.

  --dev, -D    adds the packages to devDependencies
  --with NAME  installs with this package manager, whatever the project's files say

The packages are ${PACKAGES.join(', ')}.`;

const OPTIONS = {
  dev: { type: 'boolean', short: 'D' },
  with: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** Gives nothing if the user asks for help. */
export function readRequest(argv: string[]): Request | undefined {
  const { values, positionals } = parse(argv);
  if (values.help) return undefined;
  const [folder, ...names] = positionals;
  if (!folder) throw new Refusal(`Name your project's folder, as in: npm run add -- ../shop env yaml\n\n${USAGE}`);
  return {
    // npm runs a script in the clone, and INIT_CWD is where the command was typed.
    folder: resolve(process.env.INIT_CWD ?? '.', folder),
    names: names.map(shortName),
    dev: values.dev ?? false,
    manager: values.with,
  };
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Refusal(`${(error as Error).message.split('. ')[0]}.\n\n${USAGE}`);
  }
}

function shortName(given: string): string {
  const name = given.startsWith(SCOPE) ? given.slice(SCOPE.length) : given;
  if (PACKAGES.includes(name)) return name;
  throw new Refusal(`There is no package "${given}". Choose from ${PACKAGES.join(', ')}.`);
}
