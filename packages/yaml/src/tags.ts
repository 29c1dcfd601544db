import { type Annotation, BOOLEAN_WORDS, isAnnotated } from '@cfgstack/core';
import { createPositions, literal, type ParseContext } from '@cfgstack/file';
import { convert, type TagReader } from './convert.js';
import type { YamlOptions } from './options.js';
import { type ChildProcessLoader, runScript } from './script.js';

const SHORT: Readonly<Record<string, string>> = { v: 'variable', f: 'file', s: 'script' };
const SOURCES: readonly string[] = Object.values(SHORT);

/** Each gives `undefined` for text that is not of its type. */
const TYPES: Readonly<Record<string, (text: string) => unknown>> = {
  string: (text) => text,
  integer(text) {
    if (!/^[-+]?(0|[1-9]\d*)$/.test(text)) return undefined;
    return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  },
  number: (text) => (/^[-+.\de]+$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined),
  boolean: (text) => BOOLEAN_WORDS.get(text.toLowerCase()),
};

/** What a variable, file or script gave is data: no tag in it is followed. */
function parseInner(text: string, context: ParseContext<YamlOptions>): unknown {
  const fail = (message: string): never => context.fail(`has a !yaml whose text ${message}`);
  const inner = { ...context, fail, warn: () => {} };
  const refuseTag = (): never => fail('has a tag; tags work only in the file itself');
  return convert(text, inner, createPositions(), refuseTag);
}

function evaluate(
  steps: readonly string[],
  given: string,
  context: ParseContext<YamlOptions>,
  loadChildProcess: ChildProcessLoader,
): unknown {
  let text: string | undefined = given;
  let secret = false;
  for (const step of steps) {
    // An unset variable leaves the key unset, whatever follows.
    if (text === undefined || (text === '' && step !== 'string')) break;
    if (step === 'variable') {
      const found = context.variable(text.trim());
      text = found.value;
      secret ||= found.secret;
    } else if (step === 'file' || step === 'script') {
      text = step === 'file' ? context.readFile(text) : runScript(text, context, loadChildProcess);
      secret = true;
    } else if (step === 'trim') text = text.trim();
    else if (step === 'yaml') {
      const tree = parseInner(text, context);
      return isAnnotated(tree) ? literal(tree.value, { ...tree.annotation, secret }) : literal(tree, { secret });
    } else if (step !== 'string') {
      const value = TYPES[step]?.(text.trim());
      const problem: Annotation['problem'] =
        value === undefined
          ? { code: 'invalid', message: `is not of the type ${step} that its tag asks for` }
          : undefined;
      return literal(value ?? text, { text: text.trim(), secret, problem });
    }
  }
  // Empty text marks a null as unset, where it would otherwise count as written out.
  return text === undefined ? literal(null, { text: '', secret }) : literal(text, { secret });
}

/** Reads chains such as `!file/trim`, left to right. A chain runs at most once, and only if its section is in use. */
export function tagReader(context: ParseContext<YamlOptions>, loadChildProcess: ChildProcessLoader): TagReader {
  const enabled: readonly string[] = context.options.tags ?? [];
  return (tag, text, offset) => {
    const steps = tag
      .slice(1)
      .split('/')
      .map((step) => (Object.hasOwn(SHORT, step) ? (SHORT[step] as string) : step));
    for (const [index, step] of steps.entries()) {
      const isEnd = index === steps.length - 1 && (step === 'yaml' || (index > 0 && Object.hasOwn(TYPES, step)));
      if (!SOURCES.includes(step) && step !== 'trim' && !isEnd) {
        // It may be a password that starts with "!", so it is not named.
        context.fail('has an unknown tag; if the value starts with !, put it in quotes', offset);
      }
      if (SOURCES.includes(step) ? !enabled.includes(step) : enabled.length === 0) {
        const needed = SOURCES.includes(step) ? step : 'variable';
        context.fail(`has the tag !${step}, which is off; turn it on with tags: ['${needed}']`, offset);
      }
    }
    let value: unknown;
    return () => {
      value ??= evaluate(steps, text, context, loadChildProcess);
      return value;
    };
  };
}
