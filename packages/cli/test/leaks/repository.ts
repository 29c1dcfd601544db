import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { folder, moduleOf } from '../bin.js';

export const TOKEN = 'canary-7Hq2/vR9+xLm4';

export const FILES = {
  'config.mjs': moduleOf('{ token: field.string({ secret: true }) }', "env(), dotenv('.env')"),
  '.env': `TOKEN=${TOKEN}\n`,
  '.gitignore': '.env\ndist\n',
};

/** A scratch folder with a secret in its .env file, and the findings of `scan` there. */
export function project(files: Record<string, string> = {}) {
  const here = folder({ ...FILES, ...files });
  function findings(line = '', variables?: Record<string, string>): string[] {
    const { stdout, stderr } = here.run(`scan -f json ${line}`, variables);
    expect(stdout + stderr).not.toContain('canary');
    expect(stdout, stderr).not.toBe('');
    return JSON.parse(stdout).findings.map(({ path, file, line }) => `${path} ${file}:${line}`);
  }
  return { ...here, findings };
}

/** As `project`, with all that is not ignored in git's index. */
export function repository(files: Record<string, string> = {}) {
  const here = project(files);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  const git = (...words: string[]) =>
    spawnSync('git', [...identity, ...words], { cwd: here.dir, env: { PATH: process.env.PATH }, encoding: 'utf8' });
  git('init', '-q');
  git('add', '-A');
  return { ...here, git };
}
