import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** If `change` throws, these files are put back, and what it added to the folder is removed. */
export function undoOnFailure(files: readonly string[], folder: string, change: () => void): void {
  const contents = files.map((file) => ({ file, content: existsSync(file) ? readFileSync(file) : undefined }));
  const made = [dirname(folder), folder].find((path) => !existsSync(path));
  const held = made ? [] : readdirSync(folder);
  // Ctrl-C stops the program that `change` runs, and this process must outlive it to put the files back.
  const outlive = (): void => {};
  process.on('SIGINT', outlive);
  try {
    change();
  } catch (error) {
    for (const { file, content } of contents) {
      if (content) writeFileSync(file, content);
      else rmSync(file, { force: true });
    }
    if (made) rmSync(made, { recursive: true, force: true });
    else for (const name of readdirSync(folder)) if (!held.includes(name)) rmSync(join(folder, name));
    throw error;
  } finally {
    process.off('SIGINT', outlive);
  }
}
