import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, UsageError } from './exit.js';

function writing(file: string, step: () => void): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    step();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === 'EEXIST' && syscall === 'open'
        ? `${file} exists already; remove it, or name another file with --output`
        : `cannot write ${file}: ${messageOf(error)}`,
    );
  }
}

/** Writes a new file, and refuses if anything has its name. */
export const createFile = (file: string, text: string): void =>
  writing(file, () => writeFileSync(file, text, { flag: 'wx' }));

/** Writes a file so that a reader sees all of the old text or all of the new. Its mode and any link to it stay. */
export const replaceFile = (file: string, text: string): void =>
  writing(file, () => {
    const stats = statSync(file, { throwIfNoEntry: false });
    // Renaming would put a file in the place of a pipe or a device.
    if (stats && !stats.isFile()) return writeFileSync(file, text);
    const target = stats ? realpathSync(file) : file;
    const temporary = join(dirname(target), `.cfgstack-${randomUUID()}.tmp`);
    try {
      writeFileSync(temporary, text, { flag: 'wx', flush: true });
      if (stats) chmodSync(temporary, stats.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
