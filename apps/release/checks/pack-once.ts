import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pack } from '../src/pack.js';

/** Packs the packages for all checks, which get them from `outside.ts`. */
export default function packOnce(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cfgstack-tarballs-')));
  project.provide('tarballs', [...pack(folder)]);
  return () => rmSync(folder, { recursive: true });
}
