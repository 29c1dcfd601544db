import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export const ON_WINDOWS = { skip: process.platform !== 'win32' };

/** A new folder in the project, with these files. Its name has what a careless command line would trip over. */
export function folder(files) {
  const dir = mkdtempSync(resolve('my app (é) '));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}
