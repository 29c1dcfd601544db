import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { globSync } from 'tinyglobby';

/** A file of the repository as a page of the site. */
export interface Page {
  /** Its path in the repository, such as `docs/guides/monorepo.md`. */
  readonly source: string;
  /** Its path in the site, such as `guides/monorepo.md`. */
  readonly target: string;
  readonly title: string;
  readonly text: string;
}

export const INDEX = 'docs/README.md';

const MARKDOWN = [
  'README.md',
  'CONTRIBUTING.md',
  'docs/**/*.md',
  '{packages,apps}/*/README.md',
  'apps/docs/pages/*.md',
];
const RENAMED: Record<string, string> = { 'README.md': 'overview.md', [INDEX]: 'manual.md' };
const RELATIVE_LINK = /\]\((?![\w+]+:|#|\/)([^)#\s]+)/g;

/** The Markdown of the repository, and a listing of each other file that it links to, such as the licence. */
export function readPages(repository: string): Page[] {
  const read = (source: string): string => readFileSync(join(repository, source), 'utf8');
  const isFile = (source: string): boolean =>
    statSync(join(repository, source), { throwIfNoEntry: false })?.isFile() ?? false;

  const written = globSync(MARKDOWN, { cwd: repository })
    .sort()
    .map((source) => writtenPage(source, read(source)));
  const linked = new Set(written.flatMap(linksOf));
  const listed = [...linked].filter((path) => !/^\.\.\/|^docs\/images\/|\.md$/.test(path) && isFile(path));
  return [...written, ...listed.map((source) => listing(source, read(source)))];
}

/** The repository's paths that a page links to. */
export function linksOf({ source, text }: Pick<Page, 'source' | 'text'>): string[] {
  return [...text.matchAll(RELATIVE_LINK)].map(([, path = '']) => posix.join(posix.dirname(source), path));
}

/** The address of a page in the site. */
export const addressOf = ({ target }: Page): string => `/${target.replace(/\.md$/, '.html')}`;

function writtenPage(source: string, text: string): Page {
  const title = /^(?:#|title:) (.+)/m.exec(text)?.[1];
  if (!title) throw new Error(`${source} has no title; start it with a line such as "# Title"`);
  const target = RENAMED[source] ?? source.replace(/^(docs|apps\/docs\/pages)\//, '').replace(/\/README\.md$/, '.md');
  return { source, target, title: title.replaceAll('`', ''), text };
}

function listing(source: string, content: string): Page {
  const longestFence = Math.max(2, ...(content.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestFence + 1);
  const text = `# \`${source}\`\n\n${fence}${posix.extname(source).slice(1)}\n${content.trimEnd()}\n${fence}\n`;
  return { source, target: `source/${source.replaceAll('.', '_')}.md`, title: source, text };
}
