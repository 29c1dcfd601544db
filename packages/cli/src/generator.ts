import { basename } from 'node:path';
import type { DocGenerator } from '@cfgstack/core';
import { docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { envDist } from '@cfgstack/env-dist';
import { UsageError } from './exit.js';
import { importModule } from './project/import.js';

const GENERATORS = { 'env-dist': envDist, markdown, html, text, json: docJson, 'json-schema': jsonSchema };

type DocFormat = keyof typeof GENERATORS;

/** The first that matches a file's name tells its format, so `.env.md` is Markdown. */
const FORMAT_BY_NAME: readonly (readonly [RegExp, DocFormat])[] = [
  [/\.(md|mdx|markdown)$/i, 'markdown'],
  [/\.html?$/i, 'html'],
  [/\.txt$/i, 'text'],
  [/(^|[-_.])schema\.json$/i, 'json-schema'],
  [/\.json$/i, 'json'],
  [/(^|\.)env($|[-.])/i, 'env-dist'],
];

export const formatByName = (file: string): DocFormat | undefined =>
  FORMAT_BY_NAME.find(([pattern]) => pattern.test(basename(file)))?.[1];

export interface GeneratorOptions {
  readonly format?: DocFormat;
  readonly generator?: string;
  readonly output?: string;
  readonly title?: string;
}

/** The generator that the options of `docs` ask for. */
export async function generatorFor(options: GeneratorOptions): Promise<DocGenerator> {
  const { format, generator, output = '', title } = options;
  if (generator !== undefined) return importGenerator(generator, title);
  return GENERATORS[format ?? formatByName(output) ?? 'markdown']({ title });
}

async function importGenerator(module: string, title: string | undefined): Promise<DocGenerator> {
  if (!module) throw new UsageError('--generator is empty; name a file or a package');
  const exported = await importModule(module);
  const found = exported('generator') ?? exported('default');
  const generator = typeof found === 'function' ? found({ title }) : found;
  if (typeof generator?.generate !== 'function') {
    throw new UsageError(`${module} exports no DocGenerator; add "export default { generate: (doc) => ... }"`);
  }
  return {
    generate(doc) {
      const generated: unknown = generator.generate(doc);
      if (typeof generated === 'string') return generated;
      throw new UsageError(`the generator of ${module} gave no text; return a string from generate(), with no promise`);
    },
  };
}
