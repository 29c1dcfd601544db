import type { DocGenerator } from '@cfgstack/core';
import type { Fact } from './facts.js';
import { DEFAULT_TITLE, type DocOptions } from './options.js';
import { type Entry, outline, type Section } from './outline.js';
import { phraseText } from './phrase.js';
import { linesOf } from './printable.js';

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Inline markup, what GitHub turns into a link or a formula, MDX's braces, and what starts a block. */
const MARKUP = /[\\`*_[\]|~#${}@<>&]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi;

/** Text that renders as itself. It stays on one line, so that it cannot end a table row or start a block. */
const plain = (text: string): string =>
  linesOf(text)
    .map((line) => line.trim().replace(MARKUP, (char) => ENTITIES[char] ?? `\\${char}`))
    .join('<br>');

/** Renderers disagree about a pipe in a code span in a table, so anything awkward goes into an element. */
const code = (text: string): string =>
  /^[^\s`|\p{Cc}]+( [^\s`|\p{Cc}]+)*$/u.test(text) ? `\`${text}\`` : `<code>${plain(text)}</code>`;

const factText = ([label, literals]: Fact): string => (literals ? `${label}: ${literals.map(code).join(', ')}` : label);

type Column = readonly [heading: string, cell: (entry: Entry) => string];

const COLUMNS: readonly Column[] = [
  ['Key', ({ key }) => code(key)],
  ['Variable', ({ variables }) => variables.map(code).join('<br>')],
  ['Flag', ({ flag }) => (flag ? code(flag) : '')],
  ['Type', ({ type, secret }) => plain(secret ? `${type}, secret` : type)],
  ['Default', defaultCell],
  ['Description', descriptionCell],
];

function defaultCell({ default: fallback, status }: Entry): string {
  if (status === 'required') return '**required**';
  return [status && `*${status}*`, fallback && code(fallback)].filter(Boolean).join(', else ');
}

function descriptionCell({ description, condition, facts }: Entry): string {
  const lines = [description && plain(description), phraseText(condition, String, code), ...facts.map(factText)];
  return lines.filter(Boolean).join('<br>');
}

function tableOf(entries: readonly Entry[]): string {
  const columns = COLUMNS.filter(([, cell]) => entries.some(cell));
  const rows = [
    columns.map(([heading]) => heading),
    columns.map(() => '---'),
    ...entries.map((entry) => columns.map(([, cell]) => cell(entry))),
  ];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const blocksOf = ({ heading, level, paragraphs, entries }: Section): string[] => [
  ...(heading ? [`${'#'.repeat(level)} ${plain(heading)}`] : []),
  ...paragraphs.map(plain),
  ...(entries[0] ? [tableOf(entries)] : []),
];

/** Writes GitHub-flavoured Markdown: a heading and a table for each group. */
export function markdown({ title = DEFAULT_TITLE }: DocOptions = {}): DocGenerator {
  return { generate: (doc) => `${[`# ${plain(title)}`, ...outline(doc).flatMap(blocksOf)].join('\n\n')}\n` };
}
