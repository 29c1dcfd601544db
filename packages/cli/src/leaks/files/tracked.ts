import { spawnSync } from 'node:child_process';
import { lstatSync, readlinkSync } from 'node:fs';
import { UsageError } from '../../exit.js';
import { type Blob, blobsOf } from './blobs.js';
import { chunksOf, type File, unreadable } from './file.js';

/** One line of git's index. */
interface Entry extends Blob {
  readonly path: Buffer;
  readonly isSubmodule: boolean;
}

/** What git tracks. */
export interface Tracked {
  readonly files: Iterable<File> | AsyncIterable<File>;
  /** They are repositories of their own, and are not read. */
  readonly submodules: readonly string[];
}

const INSTEAD = 'name the files or folders to read, as in: cfgstack scan dist';

/** The files of the index at these paths, or those of the whole repository. `env` has a hook's `GIT_INDEX_FILE`. */
export function tracked(paths: readonly string[], isStaged: boolean, variables: NodeJS.ProcessEnv): Tracked {
  const env = withoutNeedlessGitDir(variables);
  const entries = listIndex(paths, env);
  const files = entries.filter(({ isSubmodule }) => !isSubmodule);
  return {
    files: isStaged ? blobsOf(files, env) : inWorkTree(files, env),
    submodules: entries.filter(({ isSubmodule }) => isSubmodule).map(({ name }) => name),
  };
}

/**
 * In a linked work tree a hook gets `GIT_DIR`, with which git takes any working directory for the root. After the
 * hook's `cd`, the index's names would lead to the wrong files. So git is left to find that same repository by itself.
 */
function withoutNeedlessGitDir(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const { GIT_DIR, ...others } = env;
  if (!GIT_DIR || env.GIT_WORK_TREE) return env;
  const [named, found] = [env, others].map(
    (each) => spawnSync('git', ['rev-parse', '--absolute-git-dir'], { env: each, encoding: 'latin1' }).stdout,
  );
  return named === found ? others : env;
}

function listIndex(paths: readonly string[], env: NodeJS.ProcessEnv): Entry[] {
  const which =
    paths.length > 0 ? ['--error-unmatch', '--', ...paths.map((path) => `:(literal)${path}`)] : ['--', ':/'];
  const { error, status, stdout, stderr } = spawnSync('git', ['ls-files', '--stage', '-z', ...which], {
    // In English, since its complaints are told apart below.
    env: { ...env, LC_ALL: 'C', GIT_LITERAL_PATHSPECS: '0' },
    encoding: 'latin1',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (error) throw new UsageError(`git cannot be started to list the files; install it, or ${INSTEAD}`);
  if (status !== 0) throw new UsageError(whyNotListed(stderr));
  return Array.from(stdout.matchAll(/(\d+) (\w+) \d\t([^\0]+)\0/g), ([, mode, id = '', text = '']) => {
    const path = Buffer.from(text, 'latin1');
    return { id, path, name: `${path}`, isSubmodule: mode === '160000' };
  });
}

/** Git's own words are not passed on, since they quote paths, which may hold a secret. */
function whyNotListed(complaint: string): string {
  if (complaint.includes('not a git repository')) return `this is not a git repository; ${INSTEAD}`;
  if (/did not match|outside repository/.test(complaint))
    return 'git tracks nothing at one of the paths; correct it, or leave out --staged';
  return `git cannot list the files; run git ls-files to see why, or ${INSTEAD}`;
}

/** A file that is deleted, or is outside a sparse checkout, is still tracked. So it is read from the index. */
async function* inWorkTree(entries: readonly Entry[], env: NodeJS.ProcessEnv): AsyncGenerator<File> {
  const absent: Entry[] = [];
  for (const [index, entry] of entries.entries()) {
    const { name, path } = entry;
    // A file with a conflict has an entry for each side.
    if (entries[index - 1]?.path.equals(path)) continue;
    try {
      const stats = lstatSync(path);
      // Git keeps where a link leads, and not what is there.
      if (stats.isSymbolicLink()) yield { name, read: () => [readlinkSync(path, 'buffer')] };
      else if (stats.isFile()) yield { name, read: () => chunksOf(path) };
      else absent.push(entry);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') absent.push(entry);
      else yield unreadable(name, error);
    }
  }
  yield* blobsOf(absent, env);
}
