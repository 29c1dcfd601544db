import { REPOSITORY, scratch } from 'test-support';
import { expect, test } from 'vitest';
import { addressOf, INDEX, readPages } from '../src/site/pages.js';
import { manualSidebar } from '../src/site/sidebar.js';

function pagesOf(files) {
  const { dir, write } = scratch();
  for (const [name, text] of Object.entries(files)) write(name, text);
  return readPages(dir);
}

test('the sidebar follows the index, and takes in the pages that the index lacks', () => {
  const pages = pagesOf({
    [INDEX]:
      '# Index\n\n## First\n\n[b](b.md#part), [a](a.md)\n\n## Empty\n\n### Second\n\n[a again](a.md), [c](c.md)\n',
    'docs/a.md': '# A',
    'docs/b.md': '# `B<T>`',
    'docs/c.md': '# C',
    'docs/new.md': '# New',
    'docs/guides/new.md': '# New guide',
    'packages/new/README.md': '# @cfgstack/new',
  });
  expect(
    manualSidebar(pages).map(({ text, items }) => [text, ...items.map((item) => `${item.text} ${item.link}`)]),
  ).toEqual([
    ['First', 'B&lt;T> /b.html', 'A /a.html'],
    ['Second', 'C /c.html'],
    ['More guides', 'New guide /guides/new.html'],
    ['More reference', 'New /new.html'],
    ['Packages', '@cfgstack/new /packages/new.html'],
  ]);
});

test('each page of this manual is in the sidebar once', () => {
  const pages = readPages(REPOSITORY);
  const manual = pages.filter(({ source }) => source.startsWith('docs/') && source !== INDEX).map(addressOf);
  const links = manualSidebar(pages).flatMap(({ items }) => items.map(({ link }) => link));
  expect(manual.length).toBeGreaterThan(30);
  expect(links.filter((link) => manual.includes(link)).sort()).toEqual(manual.sort());
});

test('a linked file that is not Markdown gets a listing, which its text cannot break out of', () => {
  const pages = pagesOf({
    'docs/a.md': '# A\n\n[code](../src/a.ts), [gone](../src/b.ts)',
    'src/a.ts': '/*\n```\n*/\n',
  });
  expect(pages.slice(1)).toMatchObject([
    { target: 'source/src/a_ts.md', text: '# `src/a.ts`\n\n````ts\n/*\n```\n*/\n````\n' },
  ]);
});

test('a page without a title is refused by name', () => {
  expect(() => pagesOf({ 'docs/a.md': 'Text' })).toThrow('docs/a.md has no title');
});
