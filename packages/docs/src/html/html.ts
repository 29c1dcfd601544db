import type { Doc, DocGenerator } from '@cfgstack/core';
import type { Fact } from '../facts.js';
import { DEFAULT_TITLE, type DocOptions } from '../options.js';
import { defaultLabel, type Entry, outline, type Section } from '../outline.js';
import { phraseText } from '../phrase.js';
import { linesOf } from '../printable.js';
import { FILTER } from './filter.js';
import { STYLE } from './style.js';

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

const plain = (text: string): string =>
  linesOf(text)
    .join('\n')
    .replace(/[<>&"]/g, (char) => ENTITIES[char] as string);

const paragraph = (text: string): string => `<p>${plain(text)}</p>`;

const code = (text: string): string => `<code>${plain(text)}</code>`;

function factOf([label, literals]: Fact): string {
  const values = literals?.map(code).join(' ');
  return values ? `<li><span>${label}</span> <span>${values}</span></li>` : `<li>${label}</li>`;
}

/** The cases of a variant may each have an entry for one key. The later ones are linked as `key~2` and so on. */
function idOf({ key }: Entry, taken: Set<string>): string {
  const stem = plain(key.replace(/\s/g, '_'));
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}~${count}`;
  taken.add(id);
  return id;
}

function articleOf(entry: Entry, id: string): string {
  const { key, variables, flag, type, status, secret, condition, description } = entry;
  const badges = [status ?? [], secret ? 'secret' : []].flat();
  const facts: Fact[] = [
    ...(variables.length > 0 ? [['Variable', variables] as const] : []),
    ...(flag ? [['Flag', [flag]] as const] : []),
    ...(entry.default ? [[defaultLabel(entry), [entry.default]] as const] : []),
    ...entry.facts,
  ];
  return [
    `<article id="${id}">`,
    `<header><a href="#${id}">${plain(key)}</a> <span class="type">${plain(type)}</span>`,
    ...badges.map((badge) => `<span class="badge ${badge}">${badge}</span>`),
    '</header>',
    ...(description ? [paragraph(description)] : []),
    ...(condition.length > 0 ? [`<p>${phraseText(condition, plain, code)}.</p>`] : []),
    '<ul>',
    ...facts.map(factOf),
    '</ul>',
    '</article>',
  ].join('\n');
}

const sectionOf = ({ heading, level, paragraphs, entries }: Section, ids: Set<string>): string =>
  [
    '<section>',
    ...(heading ? [`<h${level}>${plain(heading)}</h${level}>`] : []),
    ...paragraphs.map(paragraph),
    ...entries.map((entry) => articleOf(entry, idOf(entry, ids))),
    '</section>',
  ].join('\n');

function mainOf(doc: Doc): string {
  const ids = new Set<string>();
  return outline(doc)
    .map((section) => sectionOf(section, ids))
    .join('\n');
}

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
${mainOf(doc)}
</main>
<script>${FILTER}</script>
</body>
</html>
`,
  };
}
