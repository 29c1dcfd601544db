import { ok } from 'node:assert/strict';
import { field } from '@cfgstack/core';
import { assertQuiet, QUIET } from '../quiet.js';
import { type CheckReport, runChecks } from '../run-checks.js';
import { changingChecks } from './changing.js';
import { optInChecks } from './opt-in.js';
import { readingChecks } from './reading.js';
import { reportingChecks } from './reporting.js';
import type { ValueProviderCheck, ValueProviderSubject } from './subject.js';
import { startTrial } from './trial.js';

/** Checks a value provider against the contract. Await it in a test: it rejects with every check that fails. */
export const testValueProvider = (subject: ValueProviderSubject): Promise<CheckReport> =>
  runChecks<ValueProviderCheck>(
    'value provider',
    {
      // First, so that what is done only once is seen too.
      quiet: [
        QUIET,
        async (signal) => {
          const { manager } = await startTrial(subject, { cfgstackQuiet: 'a' }, signal);
          await assertQuiet(signal, () => manager.explainAsync({ cfgstackQuiet: field.string() }));
        },
      ],
      name: [
        'have a name for issues and explain',
        async (signal) => {
          const { name } = (await startTrial(subject, { title: 'a' }, signal)).provider;
          // `explain` gives that name to defaults.
          ok(typeof name === 'string' && name.trim() && name !== 'default', `its name is ${JSON.stringify(name)}`);
        },
      ],
      ...readingChecks(subject),
      ...reportingChecks(subject),
      prototype: [
        'keep a key named __proto__ away from Object.prototype',
        async (signal) => {
          try {
            const tree = JSON.parse('{ "labels": { "__proto__": { "polluted": "yes" } } }');
            const { manager } = await startTrial(subject, tree, signal);
            // Refusing the key is as good as reading it.
            await manager.explainAsync({ labels: field.record({ polluted: field.string() }) });
            ok(!('polluted' in {}), 'every object now has the key below it; build the tree from Maps');
          } finally {
            Reflect.deleteProperty(Object.prototype, 'polluted');
          }
        },
      ],
      ...changingChecks(subject),
      ...optInChecks(subject),
    },
    subject,
  );
