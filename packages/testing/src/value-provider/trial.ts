import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createManager, type Manager, type ReadContext, type Schema, type ValueProvider } from '@cfgstack/core';
import { type Sample, sampleOf } from './sample.js';
import type { ValueProviderSubject } from './subject.js';

/** A provider that holds one check's sample. */
export interface Trial {
  readonly provider: ValueProvider;
  /** Strict, so that a warning about a clean sample fails the check. Advisories pass, and are not printed. */
  readonly manager: Manager;
  /** What the provider's `read` gives, as a list. */
  sources(schema: Schema): Promise<unknown[]>;
  update(tree: Sample['tree']): Promise<unknown>;
}

export async function startTrial(
  subject: ValueProviderSubject,
  tree: Sample['tree'],
  signal: AbortSignal,
  maker: 'create' | 'broken' | 'unquoted' | 'stalled' = 'create',
): Promise<Trial> {
  const directory = mkdtempSync(join(tmpdir(), 'cfgstack-check-'));
  signal.addEventListener('abort', () => rmSync(directory, { recursive: true, force: true, maxRetries: 3 }));
  const provider = (await subject[maker]?.(sampleOf(tree, directory))) as ValueProvider;
  const manager = createManager()
    .useDefaults()
    .strict()
    .onWarning(() => {})
    .addValueProviders(provider);
  return {
    provider,
    manager,
    update: async (next) => subject.update?.(sampleOf(next, directory)),
    async sources(schema) {
      let context: ReadContext | undefined;
      const read = (given: ReadContext): [] => {
        context = given;
        return [];
      };
      await manager.addValueProviders({ name: 'probe', read }).explainAsync(schema);
      return [await provider.read(context as ReadContext)].flat();
    },
  };
}
