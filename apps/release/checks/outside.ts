import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, inject } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';
import { run } from '../src/run.js';

/** What each of the programs prints when it works. */
export const EXPECTED = '{"port":8080,"db":{"name":"shop","wait":1500},"token":"[redacted]"}\n';

/** Each package's tarball, by its short name. */
export const tarballs = new Map(inject('tarballs'));

export const LIBRARIES = PACKAGES.filter((name) => name !== 'cli');

/** The peers of the AWS packages, at versions that run on Node 20. */
export const AWS_SDK = ['@aws-sdk/client-ssm@3.1184.0', '@aws-sdk/client-secrets-manager@3.1189.0'];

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

/** A copy from `repository` has this checkout's sources, so with these variables it shares the builds. */
export function sharedBuilds() {
  const gitFolder = run(REPOSITORY, 'git', ['rev-parse', '--path-format=absolute', '--git-common-dir']).trim();
  return { TURBO_CACHE_DIR: process.env.TURBO_CACHE_DIR ?? join(gitFolder, '../.turbo/cache') };
}

export const npmInstall = (dir, ...specs) => run(dir, 'npm', ['install', '--no-audit', '--no-fund', ...specs]);

/** Runs a program with only these variables, while a server in this process can answer it. Gives both outputs. */
export function runUnblocked(cwd, command, argv, variables = {}) {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: '1', ...variables };
  return promisify(execFile)(command, argv, { cwd, env, timeout: 500_000 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

export const tool = (name) => join(REPOSITORY, 'node_modules/.bin', name);
