import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';
import { REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';

/** What each of the programs prints when it works. */
export const EXPECTED = '{"port":8080,"db":{"name":"shop","wait":1500},"token":"[redacted]"}\n';

/** Each package's tarball, by its short name. */
export const tarballs = new Map(inject('tarballs'));

export const FORMATS = ['core', 'env', 'file', 'dotenv', 'yaml', 'toml', 'json', 'args'];

/** A folder outside the checkout, removed after the file's checks. */
export function outside() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'cfgstack-release-')));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return {
    root,
    /** An empty project that holds the programs. */
    project(name, manifest = {}) {
      const dir = join(root, name);
      cpSync(new URL('programs', import.meta.url), dir, { recursive: true });
      writeFileSync(join(dir, 'package.json'), JSON.stringify({ name, private: true, ...manifest }));
      return dir;
    },
    /** A git repository with the files of the work tree, committed or not, and nothing that is ignored. */
    repository(name) {
      const dir = join(root, name);
      mkdirSync(dir);
      const git = (...argv) => run(dir, 'git', argv);
      git('init', '--initial-branch=main');
      git('config', 'user.name', 'check');
      git('config', 'user.email', 'check@example.invalid');
      git(`--work-tree=${REPOSITORY}`, 'add', '--all');
      git('commit', '--message=Copy');
      git('reset', '--hard');
      return dir;
    },
  };
}

export const npmInstall = (dir, ...specs) => run(dir, 'npm', ['install', '--no-audit', '--no-fund', ...specs]);

export const tool = (name) => join(REPOSITORY, 'node_modules/.bin', name);
