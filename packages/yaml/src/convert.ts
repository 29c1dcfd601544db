import { type Annotation, annotate, isAnnotated } from '@cfgstack/core';
import type { ParseContext, Positions } from '@cfgstack/file';
import { isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import { doubtAboutItem, doubtAboutValue, warnOfLostValue } from './doubts.js';
import { checkNodeCount, MAX_NODES } from './node-limit.js';
import { parseDocument } from './syntax.js';

const STANDARD_TAG = 'tag:yaml.org,2002:';
const MERGE_TAG = `${STANDARD_TAG}merge`;
const TEXT_TAGS = ['str', 'binary', 'timestamp'];
const CURLY_QUOTES = /^[\u201c\u201e\u2018].*[\u201d\u201c\u2019]$/;

/** Makes the value of a scalar with a tag that is not YAML's own, or refuses it. */
export type TagReader = (tag: string, text: string, offset: number) => unknown;

const unwrapped = (value: unknown): unknown => (isAnnotated(value) ? value.value : value);

const withNote = (value: unknown, note: Annotation): unknown =>
  typeof value === 'function'
    ? () => withNote(value(), note)
    : annotate(unwrapped(value), { ...(isAnnotated(value) && value.annotation), ...note });

/** A bare `key:`. Its empty text tells it from a `null` that is written out. */
const unset = (): unknown => annotate(null, { text: '' });

const withAdvisory = (value: unknown, advisory: Annotation['advisory']): unknown =>
  advisory ? withNote(value, { advisory }) : value;

const isMergeKey = (node: unknown): boolean =>
  isScalar(node) && node.source === '<<' && (node.type === 'PLAIN' || node.tag === MERGE_TAG);

const isUsed = (value: unknown): boolean => isAnnotated(value) && !!value.annotation.used;

/** Turns YAML text into a tree. An alias shares its anchor's value, so memory stays in proportion to the text. */
export function convert(
  text: string,
  context: ParseContext<unknown>,
  positions: Positions,
  readTag: TagReader,
): unknown {
  const { fail } = context;
  const anchors = new Map<string, { value: unknown; nodes: number } | undefined>();
  let nodes = 0;

  const count = (more: number, offset: number): void => {
    nodes += more;
    if (nodes > MAX_NODES) fail('has more than the limit of 1,000,000 nodes after aliases; use fewer of them', offset);
  };

  const scalarOf = ({ value, source, tag, type, range }: Scalar.Parsed): unknown => {
    if (tag && tag !== '!') {
      if (!tag.startsWith(STANDARD_TAG)) return readTag(tag, source, range[0]);
      if (TEXT_TAGS.includes(tag.slice(STANDARD_TAG.length))) return source;
      if (tag === MERGE_TAG && source === '<<') return source;
      if (tag === `${STANDARD_TAG}float` && /^[-+]?\d+$/.test(source))
        return annotate(Number(source), { text: source });
      if (typeof value === 'string')
        fail('has a !! tag that is unknown or does not fit its value; remove it', range[0]);
    }
    if (type === 'PLAIN' && CURLY_QUOTES.test(source)) {
      context.warn(
        { code: 'ambiguous', message: 'a key or value keeps its curly quotes; type straight ones' },
        range[0],
      );
    }
    if (value === null) return source === '' ? unset() : null;
    if (typeof value === 'string') return value;
    if (typeof value === 'object' || typeof value === 'symbol') return source;
    const isSafe = typeof value === 'bigint' && Number.isSafeInteger(Number(value));
    return annotate(isSafe ? Number(value) : value, { text: source });
  };

  const keyOf = (node: ParsedNode | null, offset: number): string => {
    const key = convertNode(node);
    if (isScalar(node) && typeof key !== 'function') return node.source;
    const value = unwrapped(key);
    if (value && (typeof value === 'object' || typeof value === 'function')) {
      fail('has a list or map as a key; if this is text such as {{ name }}, put it in quotes', offset);
    }
    return (isAnnotated(key) && key.annotation.text) || `${value ?? ''}`;
  };

  const merge = (map: Map<string, unknown>, from: unknown, offset: number): void => {
    for (const base of (Array.isArray(from) ? from : [from]).map(unwrapped)) {
      const entries = base instanceof Map ? base : fail('has a << that is not given a map or a list of maps', offset);
      for (const [key, value] of entries) {
        if (!map.has(key)) positions.set(map.set(key, value), key, positions.get(entries, key));
      }
    }
  };

  const mapOf = (node: YAMLMap.Parsed): Map<string, unknown> => {
    const map = new Map<string, unknown>();
    const own = new Set<string>();
    node.items.forEach((pair, index) => {
      const offset = pair.key?.range[0] ?? node.range[0];
      const before = nodes;
      const key = keyOf(pair.key, offset);
      nodes = before;
      const value = convertNode(pair.value);
      if (key === '<<' && isMergeKey(pair.key)) merge(map, unwrapped(value), offset);
      else {
        if (own.has(key)) fail('has a duplicate key; remove one of the two', offset);
        if (!pair.value && isScalar(pair.key) && pair.key.type === 'PLAIN' && /^[\w-]+:[^/]/.test(key)) {
          fail('has a key with no space after its colon, which makes the value part of the key; add the space', offset);
        }
        own.add(key);
        positions.set(map.set(key, withAdvisory(value, doubtAboutValue(text, node, index))), key, offset);
        if (unwrapped(value) === null) warnOfLostValue(text, pair.value, key, offset, context);
      }
    });
    return map;
  };

  const listOf = ({ items }: YAMLSeq.Parsed): unknown[] => {
    const list: unknown[] = [];
    for (const item of items) {
      positions.set(list, list.length, item?.range[0]);
      list.push(withAdvisory(convertNode(item), doubtAboutItem(text, item)));
    }
    return list;
  };

  const convertNode = (node: ParsedNode | null): unknown => {
    if (!node) return unset();
    const [offset] = node.range;
    if (isAlias(node)) {
      const target =
        anchors.get(node.source) ??
        fail('has an alias (*) with no finished anchor before it; if this is text, put it in quotes', offset);
      count(target.nodes, offset);
      return target.value;
    }

    const before = nodes;
    count(1, offset);
    // An alias inside its own anchor would never end.
    if (node.anchor) anchors.set(node.anchor, undefined);
    let value: unknown;
    if (isScalar(node)) value = scalarOf(node);
    else {
      if (node.tag && !['!', `${STANDARD_TAG}${isMap(node) ? 'map' : 'seq'}`].includes(node.tag)) {
        fail('has an unknown tag on a list or map; remove it', offset);
      }
      const container = isMap(node) ? mapOf(node) : listOf(node);
      const holdsOnlyAnchors = node.items.length > 0 && anchors.size > 0 && [...container.values()].every(isUsed);
      value = holdsOnlyAnchors ? withNote(container, { used: true }) : container;
    }
    if (!node.anchor) return value;
    anchors.set(node.anchor, { value, nodes: nodes - before });
    return withNote(value, { used: true });
  };

  checkNodeCount(text, context);
  const root = convertNode(parseDocument(text, context));
  return unwrapped(root) === null ? null : root;
}
