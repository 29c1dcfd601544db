import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { REPOSITORY } from '../src/pack.js';

/** A fenced block. It is a file if the line before it ends in the file's name, in backticks, and a colon. */
const BLOCK = /(?:`(?<file>[^`\s]+)`:\n\n)?^```(?<language>\w*)\n(?<text>.*?)^```$/gms;

/** The code under one heading of the manual, so that a check runs what a reader would copy. */
export function section(page, title) {
  const blocks = [...textUnder(page, title).matchAll(BLOCK)].map(({ groups }) => groups);
  return {
    /** The blocks in this language that are no files. Output has the language `''`. */
    blocks: (language) => blocks.filter((block) => !block.file && block.language === language).map(({ text }) => text),
    writeFilesTo(dir) {
      writeFiles(dir, Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, text }) => [file, text])));
    },
  };
}

export function writeFiles(dir, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
}

/** Up to the next heading of any level. */
function textUnder(page, title) {
  const sections = readFileSync(join(REPOSITORY, page), 'utf8').split(/^#{2,} /m);
  const found = sections.find((text) => text.startsWith(`${title}\n`));
  if (!found) throw new Error(`${page} has no heading "${title}"`);
  return found;
}
