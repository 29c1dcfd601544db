import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { ExplainedField, Issue, ValueProvider } from '@cfgstack/core';
import type { LocalFile } from '../project/survey.js';
import { listed } from '../terminal/listed.js';
import type { EnvFiles } from './env-files.js';

// The ways in which a configuration can pass under --env-file, although a deploy with those files would not start.

/** `config.local.yaml` is by convention one machine's own. Any other file may well be mounted in the deploy. */
const LOCAL_OVERLAY = /\.local\.\w+$/;

const advisory = (message: string, file?: string, provider?: string): Issue => ({
  code: 'ambiguous',
  path: '',
  message,
  file,
  provider,
  advisory: true,
});

/** An advisory for each local file that fills a field, and that a deploy from git would not have. */
export function adviseOnLocalFiles(
  locals: readonly LocalFile[],
  rows: readonly ExplainedField[],
  envFiles: EnvFiles,
  shell: NodeJS.ProcessEnv,
): Issue[] {
  const given = new Set(envFiles.files.map(realPathOf));
  const ofEnvFormat = locals.map(({ source }) => source.file);
  const overlays = rows.flatMap(({ file = '' }) => (LOCAL_OVERLAY.test(file) ? file : []));
  // The address of a value from NAME_FILE has the secret's file, and the variable as its key.
  const fileOf = ({ provider, key = '', file }: ExplainedField): string | undefined =>
    provider === 'fileEnv' && !envFiles.entries.has(key)
      ? locals.find(({ source }) => source.get(key))?.source.file
      : file;

  return [...new Set([...ofEnvFormat, ...overlays])].flatMap((file): Issue | [] => {
    const filled = rows.filter((row) => fileOf(row) === file);
    if (filled.length === 0 || given.has(realPathOf(file)) || isTracked(realPathOf(file), shell)) return [];
    const orIsolate = ofEnvFormat.includes(file) ? `, or add --isolated to check without ${file}` : '';
    return advisory(
      `${file}, which git does not track, ${fills(filled, envFiles)}${orIsolate}`,
      file,
      filled[0]?.provider,
    );
  });
}

/** A module with `import 'dotenv/config'` puts the local .env file into the environment itself. */
export function adviseOnAdded(added: readonly string[], rows: readonly ExplainedField[], envFiles: EnvFiles): Issue[] {
  const filled = rows.filter(({ provider, key = '' }) => provider === 'env' && added.includes(key));
  const cause = "the module sets variables when it is imported, as import 'dotenv/config' does, and so";
  return filled.length > 0 ? [advisory(`${cause} ${fills(filled, envFiles)}`)] : [];
}

/** With a manager that reads only YAML, say, any file at all would be valid. */
export function adviseOnUnread({ files, entries, read }: EnvFiles, providers: readonly ValueProvider[]): Issue[] {
  const hasReader = providers.some(({ variable, name }) => variable || name === 'dotenv');
  if (hasReader || [...entries.keys()].some((name) => read.has(name))) return [];
  return [
    advisory(`nothing in ${listed(files)} was checked, as the manager reads no variables; add env() to its providers`),
  ];
}

function fills(rows: readonly ExplainedField[], { files }: EnvFiles): string {
  const paths = outermost(rows);
  return `fills ${listed(paths)}, which a deploy may lack; set ${paths.length === 1 ? 'it' : 'them'} in ${files.at(-1)}`;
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
