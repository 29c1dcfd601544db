import type { DocField, DocGenerator, DocGroup } from '@cfgstack/core';
import { quote } from './quote.js';
import { valueText } from './value-text.js';

export interface EnvDistOptions {
  /** The first line. The default is "Auto-generated config". */
  readonly title?: string;
}

const RULE = '#'.repeat(29);

/** Splits at everything that dotenv takes for a line end, so that no part of the text can become an assignment. */
const comment = (text: string, start = '# '): string[] =>
  text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => `${start}${line}`.trimEnd());

function blockOf(field: DocField, isOff: boolean): string {
  const { description, values } = field;
  const [example, fallback] = [field.example, field.default].map((value) =>
    value === undefined ? undefined : valueText(field, value),
  );
  // A default that lost its password, or that the format cannot hold, is left out: an empty value still takes it.
  const chosen = example ?? (fallback?.includes('[redacted]') ? undefined : fallback);
  const value = chosen === undefined ? undefined : quote(chosen);
  const showsDefault = fallback !== undefined && (example !== undefined || value === undefined);

  return [
    field.required ? '# Required' : [],
    field.optional ? '# Allowed to be empty' : [],
    values ? comment(`One of: ${values.join(', ')}`) : [],
    description ? ['# Description:', ...comment(description, '#  ')] : [],
    description && showsDefault ? '#' : [],
    showsDefault ? comment(`Default: \`${fallback}\``) : [],
    // A value in a copy of the file would turn its optional group on.
    isOff && value ? comment(`${field.env[0]}=${value}`) : `${field.env[0]}=${value ?? ''}`,
  ]
    .flat()
    .join('\n');
}

const namesIn = (field: DocField): string[] => (field.fields ? field.fields.flatMap(namesIn) : field.env.slice(0, 1));

/** The variables of a list's or record's groups have no fixed names, so they are shown as comments. */
const itemBlockOf = ({ item }: DocField): string[] =>
  item?.fields
    ? [
        namesIn(item)
          .flatMap((name) => comment(`${name}=`))
          .join('\n'),
      ]
    : [];

function blocksOf({ title, path, fields }: DocGroup, _index: number, groups: readonly DocGroup[]): string[] {
  const isOff = groups.some((outer) => outer.optional && `${path}.`.startsWith(`${outer.path}.`));
  return [
    ...(title ? [[RULE, ...comment(title), RULE].join('\n')] : []),
    ...fields.flatMap((field) => [blockOf(field, isOff), ...itemBlockOf(field)]),
  ];
}

/** Writes a .env.dist: every variable, with its example or default. A secret's default is never written. */
export function envDist({ title = 'Auto-generated config' }: EnvDistOptions = {}): DocGenerator {
  return { generate: ({ groups }) => `${[comment(title).join('\n'), ...groups.flatMap(blocksOf)].join('\n\n')}\n` };
}
