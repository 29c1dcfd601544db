import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PATIENCE, REPOSITORY, scratch } from 'test-support';

export const BIN = join(REPOSITORY, 'packages/cli/bin/cfgstack.js');

/** Runs the built bin as a shell would, through its shebang, with no variables but `PATH` and those given. */
export const cfgstack = (cwd: string, argv: readonly string[], variables: Record<string, string> = {}) =>
  spawnSync(BIN, argv, {
    cwd,
    env: { PATH: process.env.PATH, ...variables },
    encoding: 'utf8',
    timeout: PATIENCE,
    maxBuffer: 2 ** 26,
  });

/** A module that Node imports as it is, which is quicker than TypeScript. */
export const moduleOf = (schema: string, providers = 'args(), env()', rest = ''): string => `
import { args } from '@cfgstack/args';
import { createManager, field, group, variant } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
export const schema = ${schema};
export const manager = createManager().useDefaults().addValueProviders(${providers})${rest};
`;

/** A scratch folder with these files, and the command in it. */
export function folder(files: Record<string, string> = {}) {
  const { dir, write } = scratch();
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (line: string | string[], variables?: Record<string, string>) =>
    cfgstack(dir, typeof line === 'string' ? line.split(' ').filter(Boolean) : line, variables);
  return { dir, write, run };
}
