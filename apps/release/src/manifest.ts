import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from './refusal.js';

/** The members of a package.json that are used here. */
export interface Manifest {
  name?: string;
  version?: string;
  repository?: { type: string; url: string; directory: string };
  packageManager?: string;
  workspaces?: string[] | { packages?: string[] };
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

export function readManifest(folder: string): Manifest {
  const file = join(folder, 'package.json');
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  try {
    const manifest = JSON.parse(text);
    if (manifest?.constructor === Object) return manifest;
  } catch {
    // The parser's message quotes the file, which may hold a token.
  }
  throw new Refusal(`${file} is not a valid JSON object. Mend it, and try again.`);
}

/** Replaces a package.json, and keeps its indentation and line ends. */
export function writeManifest(folder: string, manifest: Manifest): void {
  const file = join(folder, 'package.json');
  const before = readFileSync(file, 'utf8');
  const text = `${JSON.stringify(manifest, null, /^[ \t]+(?=")/m.exec(before)?.[0] ?? 2)}\n`;
  writeFileSync(file, before.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
}
