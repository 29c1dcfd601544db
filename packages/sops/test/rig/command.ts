import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { scratch } from 'test-support';
import type { Key } from './age.js';

/** Runs the real sops on a file. It knows no key but this one, and asks no server. */
export function runSops(argv: string[], file: string, key: Key, after: string[] = []): string {
  const cwd = dirname(file);
  const env = { PATH: process.env.PATH, HOME: cwd, SOPS_AGE_KEY: key.secret, SOPS_DISABLE_VERSION_CHECK: 'true' };
  return execFileSync('sops', [...argv, file, ...after], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** The path of a file that the real sops has encrypted. */
export function encryptedFile(name: string, content: string | Buffer, key: Key, flags: string[] = []): string {
  const file = scratch().write(name, content);
  runSops(['encrypt', '-i', '--age', key.recipient, ...flags], file, key);
  return file;
}

export function edit(file: string, change: (text: string) => string): void {
  writeFileSync(file, change(readFileSync(file, 'utf8')));
}
