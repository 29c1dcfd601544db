import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vitepress';
import { writeApiReference } from './api.js';
import { OUTPUT, REPOSITORY, STAGE } from './folders.js';
import { readPages } from './pages.js';

/** Builds the site and gives its folder. A dead link is an error. */
export async function buildSite(): Promise<string> {
  clearStage();
  try {
    await fillStage();
    await build(STAGE, { outDir: OUTPUT });
    return OUTPUT;
  } finally {
    // Whatever searches the repository's Markdown should not find these copies.
    clearStage();
  }
}

function clearStage(): void {
  rmSync(STAGE, { recursive: true, force: true });
}

async function fillStage(): Promise<void> {
  for (const { target, text } of readPages(REPOSITORY)) stage(target, text);
  cpSync(join(REPOSITORY, 'docs/images'), join(STAGE, 'images'), { recursive: true });
  stage('.vitepress/config.ts', "export { default } from '../../src/site/config.js';\n");
  stage('.vitepress/theme/index.ts', "export { default } from '../../../src/theme/theme.js';\n");
  await writeApiReference(join(STAGE, 'api'));
}

function stage(path: string, text: string): void {
  mkdirSync(dirname(join(STAGE, path)), { recursive: true });
  writeFileSync(join(STAGE, path), text);
}
