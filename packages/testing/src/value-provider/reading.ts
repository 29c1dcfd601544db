import { deepEqual, equal, ok } from 'node:assert/strict';
import { type FlatSource, field, object, type Schema } from '@cfgstack/core';
import { type Check, SKIPPED } from '../run-checks.js';
import type { Sample } from './sample.js';
import type { ValueProviderSubject } from './subject.js';
import { startTrial } from './trial.js';

const SCHEMA = {
  title: field.string(),
  verbose: field.boolean({ default: true }),
  db: { maxConns: field.int(), retries: field.int({ default: 3 }), tls: { ratio: field.number() } },
};
const DATA = { title: 'shop', verbose: false, db: { maxConns: 25, retries: 0, tls: { ratio: -0.5 } } };

/** Text that a careless provider would convert, trim, cut or expand. */
const TEXTS = {
  zeros: '007',
  version: '1.10',
  large: '9007199254740993',
  word: 'no',
  day: '2024-03-01',
  padded: '  a b  ',
  marks: 'a=b #c, d: "e" $HOME %20',
  backslash: 'a\\b',
  lines: 'one\ntwo',
  unicode: 'Größe 東京 🙂',
};

const isFlat = (source: unknown): source is FlatSource => !('tree' in Object(source));

/** The checks that what a store holds is what a load gives. */
export function readingChecks(subject: ValueProviderSubject) {
  const readsBack = (schema: Schema, tree: Sample['tree']) => async (signal: AbortSignal) => {
    const { manager } = await startTrial(subject, tree, signal);
    deepEqual(await manager.loadAsync(schema), tree);
  };

  return {
    sources: [
      'give sources that have a tree or a get method, and list only the keys that get knows',
      async (signal) => {
        const { sources } = await startTrial(subject, DATA, signal);
        for (const source of (await sources(SCHEMA)).filter(isFlat)) {
          ok(typeof source?.get === 'function', 'a source has neither; for nested data give { tree: data }');
          equal(source.get('NO_SUCH_SETTING'), undefined);
          for (const key of source.keys?.() ?? []) ok(source.get(key) !== undefined, `get does not know ${key}`);
        }
      },
    ],
    values: ['read nested values, 0 and false among them, without a warning', readsBack(SCHEMA, DATA)],
    text: [
      'give text as it was written',
      readsBack(Object.fromEntries(Object.keys(TEXTS).map((name) => [name, field.string()])), TEXTS),
    ],
    lists: [
      'read lists in order',
      readsBack(
        { steps: field.list(field.int()), servers: field.list({ host: field.string(), port: field.port() }) },
        // More than ten, since a store that sorts its keys puts 10 before 2.
        {
          steps: Array.from({ length: 12 }, (_, index) => 50 - index),
          servers: ['b', 'a'].map((host) => ({ host, port: 80 })),
        },
      ),
    ],
    records: [
      'let core find the keys of a record',
      async (signal) => {
        const schema = { pools: field.record({ size: field.int() }) };
        const tree = { pools: { main: { size: 5 }, spare: { size: 1 } } };
        const { manager, sources } = await startTrial(subject, tree, signal);
        if ((await sources(schema)).some((source) => isFlat(source) && !source.keys)) return SKIPPED;
        deepEqual(await manager.loadAsync(schema), tree);
      },
    ],
    unset: [
      'leave what it does not hold to the next provider and the default',
      async (signal) => {
        const { manager } = await startTrial(subject, { db: { held: 'own' } }, signal);
        const schema = {
          db: { held: field.string(), lower: field.string({ allowEmpty: true }) },
          rest: field.int({ default: 7 }),
        };
        const layered = manager.addValueProviders(object({ db: { held: 'other', lower: 'other' } }));
        deepEqual(await layered.loadAsync(schema), { db: { held: 'own', lower: 'other' }, rest: 7 });
      },
    ],
    repeatable: [
      'give the same values to every load, also to two at once',
      async (signal) => {
        const { manager } = await startTrial(subject, DATA, signal);
        const first = await manager.loadAsync(SCHEMA);
        deepEqual(await Promise.all([manager.loadAsync(SCHEMA), manager.loadAsync(SCHEMA)]), [first, first]);
      },
    ],
  } satisfies Record<string, Check>;
}
