import { posix } from 'node:path';
import type { MarkdownRenderer } from 'vitepress';
import { addressOf, type Page } from './pages.js';

/** Links are written between the repository's files, so that they work there too. This points them at the pages. */
export function linkPages(markdown: MarkdownRenderer, pages: readonly Page[]): void {
  const bySource = new Map(pages.map((page) => [page.source, page]));
  const byTarget = new Map(pages.map((page) => [page.target, page]));

  markdown.core.ruler.push('link-pages', ({ tokens, env }) => {
    const from = byTarget.get(env.relativePath);
    if (!from) return;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const attribute = token.type === 'image' ? 'src' : 'href';
      const [, path, anchor] = /^(?![\w+]+:|\/)([^#]+)(.*)/.exec(token.attrGet(attribute) ?? '') ?? [];
      if (path) token.attrSet(attribute, addressFor(posix.join(posix.dirname(from.source), path)) + anchor);
    }
  });

  function addressFor(source: string): string {
    const page = bySource.get(source) ?? bySource.get(posix.join(source, 'README.md'));
    return page ? addressOf(page) : `/${source.replace(/^docs\//, '')}`;
  }
}

/** Vue would take the `{{ }}` of a Helm chart or a workflow for an expression of its own. */
export function keepBraces(markdown: MarkdownRenderer): void {
  for (const kind of ['text', 'code_inline']) {
    const render = markdown.renderer.rules[kind];
    if (render) markdown.renderer.rules[kind] = (...given) => render(...given).replaceAll('{{', '&#123;&#123;');
  }
}
