import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGES, REPOSITORY } from '../src/pack.js';

const FOLDER = join(REPOSITORY, '.changeset');
const BUMP = `['"]@cfgstack/(?:${PACKAGES.join('|')})['"]: (?:minor|patch)\n`;

// A Markdown formatter turns the front matter into a heading, and a major bump would be a break.
test('each changeset names packages that exist, and what users get', () => {
  const isWellFormed = (name) =>
    new RegExp(`^---\n(?:${BUMP})+---\n\n\\S`).test(readFileSync(join(FOLDER, name), 'utf8'));
  expect(readdirSync(FOLDER).filter((name) => name.endsWith('.md') && !isWellFormed(name))).toEqual([]);
});
