import { basename, extname } from 'node:path';
import type { FlatSource, Issue, TreeSource } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { UsageError } from '../exit.js';
import { opened, type Reading, readSource } from '../read-source.js';

const PROVIDERS = { env: dotenv, yaml, toml, json };

export type InputFormat = keyof typeof PROVIDERS;

/** A single value: its text as written, and the type that its format gave it. A .env file gives none. */
export interface Scalar {
  readonly text: string;
  readonly typed?: 'string' | 'number' | 'boolean';
}

/** A part of the file. `undefined` is a key without a value. */
export type Sample = Scalar | Sample[] | Map<string, Sample> | undefined;

export const isScalar = (sample: Sample): sample is Scalar => !!sample && 'text' in sample;

/** The format that a file's name tells. */
export function formatOf(file: string): InputFormat {
  const extension = extname(file).toLowerCase();
  const [found] = Object.entries(PROVIDERS).find(([, { format }]) => format.extensions.includes(extension)) ?? [];
  if (found) return found as InputFormat;
  if (/(^|\.)env($|[.-])/i.test(basename(file))) return 'env';
  throw new UsageError(`the name of ${file} does not tell its format; add --format env, yaml, toml or json`);
}

/** Reads a file as its provider will. A value that a load would refuse is an issue here too. */
export function readSamples(
  file: string,
  format: InputFormat,
): Omit<Reading, 'source'> & { samples: Map<string, Sample> } {
  const provider = PROVIDERS[format](file);
  const { source, warnings, ...reading } = readSource(provider);
  const issues: Issue[] = [...reading.issues];
  const isFlat = format === 'env';
  const flat = source as Required<FlatSource> | undefined;

  const sampleOf = (found: unknown, keys: readonly string[]): Sample => {
    const { value, text, problem } = opened(found);
    if (problem) {
      const place = isFlat ? flat?.locate(keys[0] as string) : (source as TreeSource).locate?.(keys);
      issues.push({ ...problem, path: keys.join('.'), provider: provider.name, file, line: place?.line });
    }
    if (value == null || (isFlat && value === '')) return undefined;
    if (Array.isArray(value)) return value.map((item, index) => sampleOf(item, [...keys, `${index}`]));
    if (typeof value === 'object') {
      const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
      const settings =
        keys[0] === undefined && !isFlat ? entries.filter(([key]) => !/^(x-|\$schema$)/.test(key)) : entries;
      return new Map(settings.map(([key, item]) => [key, sampleOf(item, [...keys, key])]));
    }
    const typed = (typeof value === 'bigint' ? 'number' : typeof value) as Scalar['typed'];
    return { text: text ?? `${value}`, typed: isFlat ? undefined : typed };
  };

  const root = isFlat
    ? new Map([...(flat?.keys() ?? [])].map((name) => [name, flat?.get(name)]))
    : (source as TreeSource | undefined)?.tree;
  return { samples: (sampleOf(root, []) ?? new Map()) as Map<string, Sample>, issues, warnings };
}
