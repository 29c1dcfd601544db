import { basename } from 'node:path';
import type { FlatSource, Issue, Source, TreeSource } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { UsageError } from '../exit.js';
import { opened, type ReadFile, readOnce, readSource } from '../read-source.js';
import { type Dialect, expansionFor, needsEscapes } from './dialect.js';
import { outlineOf, type Variable } from './outline.js';
import { isScalar, type LineOf, type Sample, type Samples, type Scalar } from './sample.js';

const PROVIDERS = { env: dotenv, yaml, toml, json };

export type InputFormat = keyof typeof PROVIDERS;

/** One pass of a provider over the file. */
interface Pass {
  readonly samples: Samples;
  /** Faults of the file, and values that a load would refuse. */
  readonly issues: readonly Issue[];
  readonly warnings: readonly Issue[];
  readonly lineOf: LineOf;
}

/** A file as `init` understands it. */
export interface Input extends Pass {
  readonly dialect: Dialect;
  /** Only a .env file has one. */
  readonly outline?: readonly Variable[];
}

/** Top-level keys of a tree that are no settings. */
const NOT_A_SETTING = /^(x-|\$schema$)/;

const UNFILLED =
  'has a reference that the file cannot fill; set its variable when you load, or write $${ for the text ${';

/** The format that a file's name tells by its last known extension: `settings.json.template` is JSON. */
export function formatOf(file: string): InputFormat {
  const name = basename(file).toLowerCase();
  for (const extension of name.match(/\.[^.]+/g)?.reverse() ?? []) {
    const found = Object.entries(PROVIDERS).find(([, { format }]) => format.extensions.includes(extension));
    if (found) return found[0] as InputFormat;
  }
  if (/(^|\.)env($|[._-])/.test(name)) return 'env';
  throw new UsageError(`the name of ${file} does not tell its format; add --format env, yaml, toml or json`);
}

/** Reads a file as the provider in the written module will. */
export function readSamples(file: string, format: InputFormat): Input {
  const from = readOnce(file);
  const outline = format === 'env' && typeof from !== 'string' ? outlineOf(from.text) : undefined;
  const quoting = outline && needsEscapes(outline) ? { escapes: true } : {};
  const written = readPass(from, format, quoting);
  const expand = expansionFor([{ samples: written.samples, outline }]);
  if (!expand || written.issues.length > 0) return { ...written, dialect: quoting, outline };

  // Nothing of this shell's environment may end up in the module.
  const filled = readPass(from, format, { ...quoting, expand: { ...expand, values: {} } });
  const unfilled = new Set(filled.issues.map(({ path }) => path));
  return {
    ...written,
    samples: withReferences(written.samples, filled.samples, [], unfilled) as Samples,
    // The provider's own message would quote the reference, which may be part of a password.
    warnings: [...written.warnings, ...filled.issues.map((issue) => ({ ...issue, message: UNFILLED }))],
    dialect: { ...quoting, expand },
    outline,
  };
}

function readPass(from: ReadFile, format: InputFormat, options: object): Pass {
  const provider = PROVIDERS[format](from, options);
  const file = typeof from === 'string' ? from : from.file;
  const reading = readSource(provider);
  const issues = [...reading.issues];
  const isFlat = format === 'env';
  const { root, lineOf } = contentOf(reading.source);

  function sampleOf(found: unknown, keys: readonly string[]): Sample {
    const { value, text, problem } = opened(found);
    if (problem) issues.push({ ...problem, path: keys.join('.'), provider: provider.name, file, line: lineOf(keys) });
    if (value === undefined || value === null || (isFlat && value === '')) return undefined;
    if (Array.isArray(value)) return value.map((item, index) => sampleOf(item, [...keys, `${index}`]));
    if (typeof value === 'object') {
      const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
      const settings = entries.filter(([key]) => isFlat || keys.length > 0 || !NOT_A_SETTING.test(key));
      return new Map(settings.map(([key, item]) => [key, sampleOf(item, [...keys, key])]));
    }
    const typed = (typeof value === 'bigint' ? 'number' : typeof value) as Scalar['typed'];
    const isSurelyNumber = typed === 'number' && (format === 'json' || format === 'toml');
    return { text: text ?? `${value}`, typed: isFlat ? undefined : typed, isSurelyNumber };
  }

  return { samples: (sampleOf(root, []) ?? new Map()) as Samples, issues, warnings: reading.warnings, lineOf };
}

function contentOf(source: Source | undefined): { root: unknown; lineOf: LineOf } {
  if (!source || 'tree' in source) {
    const tree: TreeSource | undefined = source;
    return { root: tree?.tree, lineOf: (keys) => tree?.locate?.(keys)?.line };
  }
  const flat = source as Required<FlatSource>;
  const root = new Map([...flat.keys()].map((name) => [name, flat.get(name)]));
  return { root, lineOf: ([name = '']) => flat.locate(name)?.line };
}

/** Joins the two passes: a value that expansion changed, or could not fill, is a template. */
function withReferences(written: Sample, filled: Sample, keys: readonly string[], unfilled: Set<string>): Sample {
  if (Array.isArray(written)) {
    const items = filled as Sample[];
    return written.map((item, index) => withReferences(item, items[index], [...keys, `${index}`], unfilled));
  }
  if (written instanceof Map) {
    const members = filled as Samples;
    return new Map(
      [...written].map(([key, item]) => [key, withReferences(item, members.get(key), [...keys, key], unfilled)]),
    );
  }
  if (!written) return undefined;
  const template = written.text;
  if (unfilled.has(keys.join('.'))) return { text: template, typed: 'string', template };
  // `${NAME:[]}` is a list of text.
  if (Array.isArray(filled)) return [{ text: template, typed: 'string', template }];
  const text = isScalar(filled) ? filled.text : '';
  return text === template ? written : { text, template };
}
