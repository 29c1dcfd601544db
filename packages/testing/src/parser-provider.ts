import { deepEqual, fail, ok } from 'node:assert/strict';
import { inspect } from 'node:util';
import { createManager, type Field, type FieldInfo, field, object, type ParserProvider } from '@cfgstack/core';
import { assertQuiet, QUIET } from './quiet.js';
import { type CheckOptions, type CheckReport, runChecks, SKIPPED } from './run-checks.js';

type ParserProviderCheck = 'quiet' | 'accepts' | 'refuses' | 'items' | 'repeatable' | 'others';

/** As `NoInfer`, which would need TypeScript 5.4. */
type Settled<T> = [T][T extends unknown ? 0 : never];

/** The parser provider under test, and what it should make of some text. */
export interface ParserProviderSubject<Value> extends CheckOptions<ParserProviderCheck> {
  readonly provider: ParserProvider;
  /** A field that it reads, such as `field.custom(money)`. */
  readonly field: Field<Value>;
  /** Text, with the value that a load must give for it. At least one. */
  readonly accepts: readonly (readonly [text: string, value: Settled<Value>])[];
  /** Text that it must refuse. Turns on `refuses`. */
  readonly refuses?: readonly string[];
}

const OTHER_FIELDS: readonly (readonly [Field, text: string])[] = [
  [field.string(), 'plain text'],
  [field.int(), '42'],
  [field.boolean(), 'true'],
  [field.duration(), '5s'],
  [field.list(field.port()), '80,443'],
  [field.custom('cfgstack-unknown', { parse: (text) => [text] }), 'own'],
];

/** Checks a parser provider against the contract. Await it in a test: it rejects with every check that fails. */
export function testParserProvider<Value>(subject: ParserProviderSubject<Value>): Promise<CheckReport> {
  const { provider, field: own, accepts, refuses = [] } = subject;
  const texts = accepts.map(([text]) => text);
  const holding = (value: unknown) => createManager().addValueProviders(object({ value }));
  const load = (value: Field, given: unknown): unknown =>
    holding(given).addParserProviders(provider).load({ value }).value;

  /** The parser that it gives for the field. Calling that directly tells its refusals from core's. */
  function parserOf(): (text: string) => unknown {
    const asked: FieldInfo[] = [];
    const get = (info: FieldInfo): StringConstructor => {
      asked.push(info);
      return String;
    };
    // The field alone, since `String` may not suit its default or its limits.
    const bare = { ...own, options: { ...own.options, default: undefined } };
    createManager().addParserProviders({ get }).explain({ value: bare });
    const parser = provider.get(asked.find(({ path }) => path === 'value') as FieldInfo);
    ok(typeof parser === 'function', `get gives no parser for the type ${own.type}`);
    return parser;
  }

  function outcomeOf(parser: (text: string) => unknown, text: string): { value?: unknown; error?: unknown } {
    try {
      const value = parser(text);
      // A parser that is async by mistake must not end the test run with an unhandled rejection.
      if (value instanceof Promise) value.catch(Boolean);
      return { value };
    } catch (error) {
      return { error: (error as Error)?.message ?? '' };
    }
  }

  return runChecks<ParserProviderCheck>(
    'parser provider',
    {
      quiet: [
        QUIET,
        (signal) => assertQuiet(signal, () => [...texts, ...refuses].map((text) => outcomeOf(parserOf(), text))),
      ],
      accepts: [
        'read each text in accepts as its value, without a promise',
        () => {
          ok(accepts[0], 'accepts is empty');
          parserOf();
          deepEqual(
            texts.map((text) => [text, load(own, text)]),
            accepts,
          );
        },
      ],
      refuses: [
        'throw an Error with a message for each text in refuses',
        () => {
          if (refuses.length === 0) return SKIPPED;
          for (const text of refuses) {
            const outcome = outcomeOf(parserOf(), text);
            if ('value' in outcome) fail(`it reads ${inspect(text)} as ${inspect(outcome.value)}`);
            ok(outcome.error, `what it throws for ${inspect(text)} has no message`);
          }
        },
      ],
      items: [
        'read the items of a list or record too',
        () => {
          const values = accepts.map(([, value]) => value);
          deepEqual(load(field.list(own), texts), values);
          deepEqual(load(field.record(own), { ...texts }), { ...values });
        },
      ],
      repeatable: [
        'give the same answer each time',
        () => {
          const parser = parserOf();
          for (const text of [...texts, ...refuses]) deepEqual(outcomeOf(parser, text), outcomeOf(parser, text));
        },
      ],
      others: [
        'leave fields of other types as they are',
        () => {
          for (const [value, text] of OTHER_FIELDS.filter(([{ type }]) => type !== own.type)) {
            deepEqual(load(value, text), holding(text).load({ value }).value);
          }
        },
      ],
    },
    subject,
  );
}
