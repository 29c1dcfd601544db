import type { DefaultTheme } from 'vitepress';
import { addressOf, INDEX, linksOf, type Page } from './pages.js';

/**
 * The manual's sidebar has a group for each heading of its index, with the pages that are linked there.
 * A page that the index lacks is not lost: it goes into a further group.
 */
export function manualSidebar(pages: readonly Page[]): DefaultTheme.SidebarItem[] {
  const unplaced = new Map(pages.filter(({ source }) => source !== INDEX).map((page) => [page.source, page]));
  const sections = (pages.find(({ source }) => source === INDEX)?.text ?? '').split(/^#{2,} /m).slice(1);

  function take(sources: readonly string[]): DefaultTheme.SidebarItem[] {
    return sources.flatMap((source) => {
      const page = unplaced.get(source);
      unplaced.delete(source);
      return page ? { text: asHtml(page.title), link: addressOf(page) } : [];
    });
  }
  const takeRest = (pattern: RegExp) => take([...unplaced.keys()].filter((source) => pattern.test(source)));

  return [
    ...sections.map((text) => ({
      text: asHtml(text.slice(0, text.indexOf('\n'))),
      items: take(linksOf({ source: INDEX, text })),
      collapsed: false,
    })),
    { text: 'More guides', items: takeRest(/^docs\/guides\//), collapsed: false },
    { text: 'More reference', items: takeRest(/^docs\//), collapsed: false },
    { text: 'Packages', items: takeRest(/^packages\/[^/]+\/README\.md$/), collapsed: true },
  ].filter(({ items }) => items.length > 0);
}

/** VitePress writes a sidebar's labels as HTML. */
const asHtml = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
