import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { ExplainedField, Issue, Source, ValueProvider } from '@cfgstack/core';
import { isLocalEnvFile, type LocalFile } from '../project/survey.js';
import { listed } from '../terminal/listed.js';
import type { EnvFiles } from './env-files.js';

// Under --env-file, the manager's own .env files may fill in what the deploy will lack.

const READ_ONLY_ENV_FILES = ['dotenv', 'dotenvx'];
const READ_ANY_FORMAT = ['configFile', 'sops'];

/** For `--isolated`: the provider without its .env files. It keeps its prefix and flags, which others rely on. */
export function withoutEnvFiles(provider: ValueProvider): ValueProvider {
  if (READ_ONLY_ENV_FILES.includes(provider.name)) {
    return {
      ...provider,
      read(context) {
        for (const name of provider.ownVariables ?? []) context.claim(name, true);
        return [];
      },
    };
  }
  if (!READ_ANY_FORMAT.includes(provider.name)) return provider;
  return {
    ...provider,
    read: async (context) =>
      ([await provider.read(context)].flat() as Source[]).filter((source) => !isLocalEnvFile(source)),
  };
}

/** An advisory for each .env file that fills a field, and that a deploy from git would not have. */
export function adviseOnLocalFiles(
  files: readonly LocalFile[],
  rows: readonly ExplainedField[],
  envFiles: EnvFiles,
  shell: NodeJS.ProcessEnv,
): Issue[] {
  const given = new Set(envFiles.files.map(realPathOf));
  return files.flatMap((local, rank): Issue | [] => {
    const { file } = local.source;
    const pointsFirst = (name: string): boolean =>
      !envFiles.entries.has(name) && files.findIndex(({ source }) => source.get(name)) === rank;
    // The address of a value from NAME_FILE has the secret's file, and the variable as its key.
    const isFromIt = (row: ExplainedField): boolean =>
      row.provider === 'fileEnv' ? pointsFirst(row.key ?? '') : row.file === file;
    const paths = outermost(rows.filter(isFromIt));
    if (paths.length === 0 || given.has(realPathOf(file)) || isTracked(realPathOf(file), shell)) return [];
    const them = paths.length === 1 ? 'it' : 'them';
    const message = `${file} fills ${listed(paths)}, and git does not track that file, so a deploy may lack ${them}; set ${them} in ${envFiles.files.at(-1)}, or add --isolated to check without ${file}`;
    return { code: 'ambiguous', path: '', message, provider: local.provider.name, file, advisory: true };
  });
}

/** The row of a list or record is followed by those of its items. */
function outermost(rows: readonly ExplainedField[]): string[] {
  const paths: string[] = [];
  for (const { path } of rows) if (!path.startsWith(`${paths.at(-1)}.`)) paths.push(path);
  return paths;
}

function realPathOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    // A pipe, such as that of <(command), leads to no path.
    return file;
  }
}

/** Without git, or outside a repository, nothing is tracked. */
function isTracked(file: string, env: NodeJS.ProcessEnv): boolean {
  const words = ['--literal-pathspecs', 'ls-files', '--error-unmatch', '--', basename(file)];
  return spawnSync('git', words, { cwd: dirname(file), env, stdio: 'ignore' }).status === 0;
}
