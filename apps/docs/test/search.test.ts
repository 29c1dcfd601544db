import MiniSearch from 'minisearch';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../src/site/folders.js';
import { addressOf, readPages } from '../src/site/pages.js';
import { RANKING } from '../src/site/search.js';

/** The options as the browser has them, where each function is made anew from its text. */
const searchOptions = Object.fromEntries(
  Object.entries(RANKING).map(([name, value]) => [
    name,
    typeof value === 'function' ? new Function(`return ${value}`)() : value,
  ]),
);

/** VitePress indexes each section of a page apart, by the words that a reader sees. */
const sections = readPages(REPOSITORY).flatMap((page) =>
  page.text
    .replace(/\]\([^)]*\)/g, ']')
    .replaceAll('`', '')
    .split(/^#{2,} /m)
    .map((section, index) => ({
      id: `${addressOf(page)}#${index}`,
      title: index === 0 ? page.title : section.slice(0, section.indexOf('\n')),
      titles: index === 0 ? '' : page.title,
      text: section.slice(section.indexOf('\n')),
    })),
);
const index = new MiniSearch({ fields: ['title', 'titles', 'text'], searchOptions });
index.addAll(sections);

test.each([
  ['nextjs', '/guides/nextjs.html'],
  ['k8s', '/guides/kubernetes.html'],
  ['precedence', '/sources.html'],
  ['1Password', '/command.html'],
  ['install', '/installation.html'],
  ['prefix', '/sources.html'],
  ['"30" has no unit; write 30s or 30ms', '/guides/troubleshooting.html'],
  ['monrepo', '/guides/monorepo.html'],
])('a search for %s has %s among its first three results', (words, address) => {
  const pages = index.search(words).map(({ id }) => id.split('#')[0]);
  expect(pages.slice(0, 3)).toContain(address);
});
