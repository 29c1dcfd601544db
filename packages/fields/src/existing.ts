import { statSync } from 'node:fs';
import type { FieldFactory } from '@cfgstack/core';
import { defineType } from './define.js';

function faultOf(path: string, wantsDirectory: boolean): string | undefined {
  try {
    if (statSync(path).isDirectory() === wantsDirectory) return undefined;
    return wantsDirectory ? 'is not a directory; name one' : 'is a directory; name a file';
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR')
      return `cannot be reached (${code}); check the path and its permissions`;
    if (path.startsWith('~')) return 'does not exist, since only a shell expands ~; give the full path';
    return 'does not exist; create it or correct the path, which if relative starts at the working directory';
  }
}

const existing = (type: string, wantsDirectory: boolean): FieldFactory<string> =>
  defineType<string>(type, () => ({ parse: String, check: (path) => faultOf(path, wantsDirectory) }));

/** The path of a file that exists, as written. */
export const existingFile: FieldFactory<string> = /* @__PURE__ */ existing('existingFile', false);

/** The path of a directory that exists, as written. */
export const existingDir: FieldFactory<string> = /* @__PURE__ */ existing('existingDir', true);
