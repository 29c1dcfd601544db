import type { DocGenerator } from '@cfgstack/core';
import { DEFAULT_TITLE, type DocOptions } from './options.js';
import { defaultLabel, type Entry, outline, type Section } from './outline.js';
import { phraseText } from './phrase.js';
import { linesOf } from './printable.js';

const WIDTH = 80;
const MARGIN = '    ';

const indented = (text: string, margin: string): string[] => linesOf(text).map((line) => (margin + line).trimEnd());

/** Breaks prose at spaces. A longer word, such as a URL, stays whole. */
function wrapped(text: string, margin = ''): string[] {
  const room = WIDTH - margin.length;
  const piece = new RegExp(`.{1,${room}}(?: +|$)|[^ ]+ *`, 'gu');
  return linesOf(text).flatMap((line) => (line.match(piece) ?? ['']).flatMap((part) => indented(part, margin)));
}

function underlined(heading: string, mark: string): string {
  const line = linesOf(heading).join(' ');
  return `${line}\n${mark.repeat(Math.min([...line].length, WIDTH))}`;
}

function blockOf(entry: Entry): string {
  const { key, variables, flag, type, status, secret, condition, description, facts } = entry;
  const names = [flag ?? [], variables].flat();
  const details = [
    ...(condition.length > 0 ? [phraseText(condition)] : []),
    ...(names.length > 0 ? [`Set with: ${names.join(', ')}`] : []),
    ...(entry.default ? [`${defaultLabel(entry)}: ${entry.default}`] : []),
    ...facts.map(([label, literals]) => (literals ? `${label}: ${literals.join(', ')}` : label)),
  ];
  return [
    ...indented(`${key} (${[type, status ?? [], secret ? 'secret' : []].flat().join(', ')})`, ''),
    ...(description ? wrapped(description, MARGIN) : []),
    // A value is never wrapped, so that it can be copied.
    ...details.flatMap((detail) => indented(detail, MARGIN)),
  ].join('\n');
}

const blocksOf = ({ heading, paragraphs, entries }: Section): string[] => [
  ...(heading ? [underlined(heading, '-')] : []),
  ...paragraphs.map((paragraph) => wrapped(paragraph).join('\n')),
  ...entries.map(blockOf),
];

/** Writes plain text for a terminal or a help screen, with descriptions wrapped at 80 columns. */
export function text({ title = DEFAULT_TITLE }: DocOptions = {}): DocGenerator {
  return { generate: (doc) => `${[underlined(title, '='), ...outline(doc).flatMap(blocksOf)].join('\n\n')}\n` };
}
