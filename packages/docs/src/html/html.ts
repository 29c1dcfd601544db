import type { DocGenerator } from '@cfgstack/core';
import type { Fact } from '../facts.js';
import { DEFAULT_TITLE, type DocOptions } from '../options.js';
import { type Entry, outline, type Section } from '../outline.js';
import { linesOf } from '../printable.js';
import { FILTER } from './filter.js';
import { STYLE } from './style.js';

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

const plain = (text: string): string =>
  linesOf(text)
    .join('\n')
    .replace(/[<>&"]/g, (char) => ENTITIES[char] as string);

const paragraph = (text: string): string => `<p>${plain(text)}</p>`;

function factOf([label, literals]: Fact): string {
  const values = literals?.map((literal) => `<code>${plain(literal)}</code>`).join(' ');
  return values ? `<li><span>${label}</span> <span>${values}</span></li>` : `<li>${label}</li>`;
}

function articleOf(entry: Entry): string {
  const { key, variables, flag, type, status, secret, description } = entry;
  const badges = [status ?? [], secret ? 'secret' : []].flat();
  const facts: Fact[] = [
    ['Variable', variables],
    ...(flag ? [['Flag', [flag]] as const] : []),
    ...(entry.default ? [['Default', [entry.default]] as const] : []),
    ...entry.facts,
  ];
  const id = plain(key.replace(/\s/g, '_'));
  return [
    `<article id="${id}">`,
    `<header><a href="#${id}">${plain(key)}</a> <span class="type">${plain(type)}</span>`,
    ...badges.map((badge) => `<span class="badge ${badge}">${badge}</span>`),
    '</header>',
    ...(description ? [paragraph(description)] : []),
    '<ul>',
    ...facts.map(factOf),
    '</ul>',
    '</article>',
  ].join('\n');
}

const sectionOf = ({ heading, level, paragraphs, entries }: Section): string =>
  [
    '<section>',
    ...(heading ? [`<h${level}>${plain(heading)}</h${level}>`] : []),
    ...paragraphs.map(paragraph),
    ...entries.map(articleOf),
    '</section>',
  ].join('\n');

/** Writes one HTML page that loads nothing else. It follows the reader's light or dark setting, and has a filter box. */
export function html({ title = DEFAULT_TITLE }: DocOptions = {}): DocGenerator {
  return {
    generate: (doc) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${plain(title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<h1>${plain(title)}</h1>
<div role="search" hidden>
<input type="search" placeholder="Filter settings" aria-label="Filter settings" autocomplete="off" spellcheck="false">
<output></output>
</div>
<main>
${outline(doc).map(sectionOf).join('\n')}
</main>
<script>${FILTER}</script>
</body>
</html>
`,
  };
}
