import { deepEqual, doesNotMatch, equal, ok } from 'node:assert/strict';
import { createManager, type Doc, type DocGenerator, field, group, type Schema } from '@cfgstack/core';
import { assertQuiet, QUIET } from './quiet.js';
import { type CheckOptions, type CheckReport, runChecks, SKIPPED } from './run-checks.js';

type DocGeneratorCheck = 'quiet' | 'output' | 'empty' | 'complete' | 'repeatable' | 'readonly' | 'secrets' | 'escaping';

/** The generator under test. */
export interface DocGeneratorSubject extends CheckOptions<DocGeneratorCheck> {
  readonly generator: DocGenerator;
  /** Gives the text that a reader sees of the output, by way of a parser for its format. Turns on `escaping`. */
  render?(output: string): string | PromiseLike<string>;
}

/** Each kind of field, with and without options. The names are words that no template has of its own. */
const EVERY_KIND = {
  alpha: field.string(),
  bravo: field.int({ default: 0, min: 0, max: 9, description: 'Two\nlines.' }),
  charlie: field.boolean({ default: false }),
  delta: group(
    {
      echo: field.duration({ default: 5000, example: '1m' }),
      foxtrot: field.url({ default: new URL('https://example.com') }),
      golf: group({ hotel: field.enum(['a', 'b']), india: field.bigint({ default: 2n ** 64n }) }, { optional: true }),
    },
    { title: 'Titled', description: 'Described.' },
  ),
  juliett: field.list({ kilo: field.port(), inner: { lima: field.number() } }, { default: [] }),
  mike: field.record(field.list(field.string()), { default: { a: ['b'] } }),
  november: field.json({ default: { a: null } }),
  oscar: field.custom('made-up', { parse: String, optional: true }),
  papa: field.string({ secret: true, default: 'hunter2' }),
  hollow: {},
};

const NAMES = 'alpha bravo charlie echo foxtrot hotel india juliett kilo lima mike november oscar papa'.split(' ');

const MARKUP = 'a | b <i>c</i> &lt; *d* `e` [f](g) "h" \\n ${i} # j';

const docOf = (schema: Schema): Doc =>
  JSON.parse(createManager().generateDocumentation(schema, { generate: (doc) => JSON.stringify(doc) }));

/** Checks a doc generator against the contract. Await it in a test: it rejects with every check that fails. */
export function testDocGenerator(subject: DocGeneratorSubject): Promise<CheckReport> {
  const { generator } = subject;
  const generate = (schema: Schema): string => createManager().generateDocumentation(schema, generator);

  return runChecks<DocGeneratorCheck>(
    'doc generator',
    {
      quiet: [QUIET, (signal) => assertQuiet(signal, () => generate(EVERY_KIND))],
      output: [
        'write text for every kind of field, with nothing in place of what is absent',
        () => {
          const output = generate(EVERY_KIND);
          equal(typeof output, 'string');
          doesNotMatch(output, /undefined|\[object Object\]|NaN/);
        },
      ],
      empty: ['take a schema with no fields', () => equal(typeof generate({}), 'string')],
      complete: [
        'name every field, those inside items too',
        () => {
          const output = generate(EVERY_KIND).toLowerCase();
          const absent = NAMES.filter((name) => !output.includes(name));
          ok(absent.length === 0, `it leaves out ${absent.join(', ')}`);
        },
      ],
      repeatable: ['write the same text each time', () => equal(generate(EVERY_KIND), generate(EVERY_KIND))],
      readonly: [
        'leave the doc as it was given',
        () => {
          const doc = docOf(EVERY_KIND);
          generator.generate(doc);
          deepEqual(doc, docOf(EVERY_KIND));
        },
      ],
      secrets: [
        'not fill in values from the environment',
        () => {
          process.env.CFGSTACK_CHECK_TOKEN = 'hunter2';
          try {
            const output = generate({ cfgstackCheckToken: field.string({ secret: true }) });
            ok(!output.includes('hunter2'), "it writes the value of a secret's variable");
          } finally {
            delete process.env.CFGSTACK_CHECK_TOKEN;
          }
        },
      ],
      escaping: [
        'keep a description as text',
        async () => {
          if (!subject.render) return SKIPPED;
          const seen = await subject.render(generate({ alpha: field.string({ description: MARKUP }) }));
          ok(seen.includes(MARKUP), `a reader should see\n${MARKUP}\nbut sees\n${seen}`);
        },
      ],
    },
    subject,
  );
}
