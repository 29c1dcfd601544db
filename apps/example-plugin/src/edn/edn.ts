import { inspect } from 'node:util';
import { annotate } from '@cfgstack/core';
import { createPositions, defineFormat, type FileProviderFactory, type ParseContext } from '@cfgstack/file';
import { parseEDNString } from 'edn-data';
import { checkNesting, isCloser } from './nesting.js';
import { isNumber, type Token, tokenize } from './tokens.js';

/** A value as edn-data gives it under a tag, which here is the index of its first token. */
interface Form {
  readonly tag: string;
  readonly val: string | number | bigint | boolean | null | Form[] | { map: [Form, Form][] };
}

/** edn-data keeps neither positions nor source text, but it keeps tags, so each value gets one that leads to both. */
function parseForms(tokens: readonly Token[]): Form | null {
  const tagged = tokens.map((token, index) =>
    isCloser(token) || token.text === '#_' ? token.text : `#${index} ${token.text}`,
  );
  const plain = { keywordAs: 'string', symbolAs: 'string', charAs: 'string', listAs: 'array', setAs: 'array' } as const;
  return parseEDNString(tagged.join(' '), plain) as Form | null;
}

/** With its text attached, `1.10` reaches a string field whole, and a large integer reaches a bigint field exactly. */
function numberOf({ text: written, offset }: Token, { fail }: ParseContext<unknown>): unknown {
  const text = written.replace(/[NM]$/, '');
  const value = Number(text);
  // M asks for an exact decimal, which only text can be.
  if (written.endsWith('M')) return text;
  if (/^[+-]?\d+$/.test(text)) return annotate(Number.isSafeInteger(value) ? value : BigInt(text), { text });
  return Number.isFinite(value) ? annotate(value, { text }) : fail('has a number that is too large; quote it', offset);
}

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null, sorted: true };

/** EDN files. With no `from`, `config.edn` if there is one. */
export const edn: FileProviderFactory = defineFormat({
  name: 'edn',
  extensions: ['.edn'],
  options: [],
  parse(text, context) {
    const tokens = tokenize(text, context);
    checkNesting(tokens, context);
    const positions = createPositions();
    const tokenOf = ({ tag }: Form): Token => tokens[Number(tag)] as Token;

    function mapOf(pairs: readonly [Form, Form][]): Map<string, unknown> {
      const map = new Map<string, unknown>();
      for (const [name, value] of pairs) {
        const token = tokenOf(name);
        if (typeof name.val === 'object')
          context.fail('has a key that is nil or a collection; use a keyword', token.offset);
        const key = isNumber(token) ? token.text : String(name.val);
        if (map.has(key)) context.fail('has a duplicate key; remove one of the two', token.offset);
        positions.set(map.set(key, convert(value)), key, token.offset);
      }
      return map;
    }

    function listOf(items: readonly Form[], isSet: boolean): unknown[] {
      const list = items.map(convert);
      const seen = new Set<string>();
      for (const [index, { offset }] of items.map(tokenOf).entries()) {
        positions.set(list, index, offset);
        if (isSet && seen.add(inspect(list[index], WHOLE)).size <= index) {
          context.fail('has a set with the same item twice; remove one of the two', offset);
        }
      }
      return list;
    }

    function convert(form: Form): unknown {
      const [token, { val }] = [tokenOf(form), form];
      if (isNumber(token)) return numberOf(token, context);
      if (typeof val !== 'object' || val === null) return val;
      return Array.isArray(val) ? listOf(val, token.text === '#{') : mapOf(val.map);
    }

    const root = parseForms(tokens);
    const tree = root && convert(root);
    return { tree, offsetOf: (path) => positions.find(tree, path) };
  },
});
