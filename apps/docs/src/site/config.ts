import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { slug } from 'github-slugger';
import { type DefaultTheme, defineConfig } from 'vitepress';
import { REPOSITORY, STAGE } from './folders.js';
import { keepBraces, linkPages } from './markdown.js';
import { readPages } from './pages.js';
import { RANKING } from './search.js';
import { manualSidebar } from './sidebar.js';

/** The browser refuses every other origin. VitePress needs inline scripts, and the playground evaluates a schema. */
const POLICY = "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'";

const pages = readPages(REPOSITORY);

export default defineConfig({
  title: 'cfgstack',
  description: 'Typed configuration that never misreads a value silently, and says where each value came from.',
  head: [
    ['meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }],
    ['link', { rel: 'icon', href: 'data:,' }],
  ],
  metaChunk: true,
  // The manual must read as it does on GitHub, which has these anchors and no `{attributes}`.
  markdown: {
    anchor: { slugify: slug },
    attrs: { disable: true },
    config: (markdown) => markdown.use(linkPages, pages).use(keepBraces),
  },
  themeConfig: {
    nav: [
      { text: 'Get started', link: '/guides/getting-started' },
      { text: 'Manual', link: '/manual' },
      { text: 'API', link: '/api/', activeMatch: '^/api/' },
      { text: 'Playground', link: '/playground' },
    ],
    sidebar: { '/': manualSidebar(pages), '/api/': apiSidebar() },
    outline: [2, 3],
    search: { provider: 'local', options: { detailedView: true, miniSearch: { searchOptions: RANKING } } },
  },
  vite: {
    // The search index and the playground are large, and each is fetched only when it is used.
    build: { chunkSizeWarningLimit: 3000, target: 'es2022' },
    worker: {
      format: 'es',
      // Zod has comments that Rollup takes for misplaced annotations.
      rollupOptions: { onLog: (level, log, print) => log.code !== 'INVALID_ANNOTATION' && print(level, log) },
    },
  },
});

function apiSidebar(): DefaultTheme.SidebarItem[] {
  const folder = join(STAGE, 'api');
  const items = readdirSync(folder)
    .filter((file) => file !== 'index.md')
    .map((file) => ({ text: /^# (.+)/.exec(readFileSync(join(folder, file), 'utf8'))?.[1], link: `/api/${file}` }));
  return [{ text: 'API reference', link: '/api/', items }];
}
