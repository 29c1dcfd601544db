import { deepEqual, equal, ok } from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { type Address, createManager, type FieldInfo, field } from '@cfgstack/core';
import { type Check, SKIPPED } from '../run-checks.js';
import type { ValueProviderSubject } from './subject.js';
import { startTrial } from './trial.js';

const SECRET = 'hunter2-sesame';

/** The start alone gives it away, since parser libraries quote only a few characters around a mistake. */
function assertHidden(told: unknown): void {
  const text = JSON.stringify(told);
  ok(!text.includes(SECRET.slice(0, 6)), `the secret shows in ${text}`);
}

function assertLineHolds({ file, line }: Address, expected: RegExp): void {
  if (line === undefined) return;
  ok(Number.isInteger(line) && line > 0, `it gives line ${line}, but lines count from 1`);
  if (!file || !existsSync(file)) return;
  const text = readFileSync(file, 'utf8').split(/\r\n?|\n/)[line - 1] ?? '';
  ok(expected.test(text), `it points to line ${line}, which is ${JSON.stringify(text)}`);
}

/** The checks of what an operator is told. */
export function reportingChecks(subject: ValueProviderSubject) {
  return {
    address: [
      'say where a bad value stands',
      async (signal) => {
        const { manager, provider } = await startTrial(subject, { first: 1, db: { port: 'eighty' }, last: 2 }, signal);
        const { issues } = await manager.explainAsync({
          first: field.int(),
          db: { port: field.port() },
          last: field.int(),
        });
        const found = issues.map(({ code, path, provider: name }) => ({ code, path, name }));
        deepEqual(found, [{ code: 'invalid', path: 'db.port', name: provider.name }]);
        const [issue] = issues as readonly Address[] as [Address];
        ok(/port/i.test(`${issue.key}`), `it gives the key ${JSON.stringify(issue.key)} for db.port`);
        assertLineHolds(issue, /port|eighty/i);
      },
    ],
    spelling: [
      'spell any field as text, if it has spell',
      async (signal) => {
        const { manager, provider } = await startTrial(subject, { plain: 1 }, signal);
        if (!provider.spell) return SKIPPED;
        const leaves: FieldInfo[] = [];
        const collector = { get: (leaf: FieldInfo) => void leaves.push(leaf) };
        const schema = { plain: field.int(), db: { hosts: field.list({ name: field.string({ env: ['A', 'B'] }) }) } };
        await manager.addParserProviders(collector).explainAsync(schema);
        for (const leaf of leaves) {
          const spelt = provider.spell(leaf) ?? '';
          ok(typeof spelt === 'string' && !/undefined|\[object /.test(spelt), `it spells ${leaf.path} as ${spelt}`);
        }
      },
    ],
    secrets: [
      "keep a secret's value out of issues, warnings and explain",
      async (signal) => {
        const { manager } = await startTrial(subject, { token: SECRET, pin: SECRET }, signal);
        assertHidden(
          await manager.explainAsync({ token: field.string({ secret: true }), pin: field.int({ secret: true }) }),
        );
      },
    ],
    failure: [
      'fail the load with a source issue, which quotes nothing, when its store cannot be read',
      async (signal) => {
        if (!subject.broken) return SKIPPED;
        const { provider } = await startTrial(subject, { token: SECRET }, signal, 'broken');
        const lax = { token: field.string({ secret: true, optional: true }) };
        // Not the strict manager, under which a mere warning would pass for a failure.
        const explanation = await createManager().addValueProviders(provider).explainAsync(lax);
        const issue = explanation.issues.find(({ code }) => code === 'source');
        ok(issue, 'there is no source issue; throw, or call context.fail');
        equal(issue.provider, provider.name);
        assertHidden(explanation);
      },
    ],
  } satisfies Record<string, Check>;
}
