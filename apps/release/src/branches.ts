import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readManifest } from './manifest.js';
import { unpack } from './pack.js';
import { run } from './run.js';

/**
 * npm cannot install one folder of a git repository, but it can install a branch. This adds a commit with the
 * unpacked tarball to the branch `dist/NAME`, and touches neither the work tree nor the index.
 */
export function commitToBranch(repository: string, name: string, tarball: string): string {
  const scratch = mkdtempSync(join(tmpdir(), 'cfgstack-branch-'));
  try {
    const folder = unpack(tarball, scratch);
    const manifest = readManifest(folder);

    const GIT_DIR = run(repository, 'git', ['rev-parse', '--absolute-git-dir']).trim();
    const git = (...argv: string[]): string =>
      run(folder, 'git', argv, { GIT_DIR, GIT_WORK_TREE: folder, GIT_INDEX_FILE: join(scratch, 'index') }).trim();
    const branch = `dist/${name}`;
    // Lockfiles name commits, so the old ones stay reachable.
    const parent = git('for-each-ref', '--format=%(objectname)', `refs/heads/${branch}`);
    git('add', '--all', '--force');
    const commit = git(
      'commit-tree',
      git('write-tree'),
      ...(parent ? ['-p', parent] : []),
      '-m',
      `${manifest.name} ${manifest.version}`,
    );
    git('update-ref', `refs/heads/${branch}`, commit, parent);
    return branch;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
