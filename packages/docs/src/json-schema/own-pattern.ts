import { type AST, RegExpParser } from '@eslint-community/regexpp';
import type { JsonSchema } from './definitions.js';
import { ANY_CHARACTER, exactly, listed, SPACE, SPACES } from './patterns.js';

/** Where a part of a pattern stands while it is written for both engines. */
interface Context {
  /** How often it may repeat something. Go allows 1,000, and multiplies the counts that are inside each other. */
  readonly repeats: number;
  /** Called when the written pattern takes more than the user's. It never takes less. */
  readonly onWider: () => void;
}

const MAX_REPEATS = 1000;

/** The Unicode properties that have the same name in Go: `L`, `Lu`, `Nd`. */
const CATEGORY = /^\\[pP]\{[LMNPSZ][a-z]?\}$/;

/** All that JavaScript's `\s` matches. */
const WHITE_SPACE = [
  ...'\t\n\v\f\r \u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff',
  ...Array.from({ length: 11 }, (_, index) => String.fromCharCode(0x2000 + index)),
];

/**
 * The keywords that check a field's `pattern`, a literal such as `/^a/u`, in Go and in JavaScript alike. A lookaround at
 * the start or end of the text becomes a pattern of its own. What else Go lacks is let through.
 */
export function keywordsFor(literal: string | undefined): JsonSchema {
  const alternatives = parse(literal)?.alternatives;
  if (!alternatives) return {};
  const [only, other] = alternatives;
  const conditions = only && !other ? conditionsIn(only.elements) : [];
  return { pattern: rewrite(alternatives).pattern, allOf: conditions.length > 0 ? conditions : undefined };
}

/** Nothing, if the literal would mean something else to a validator, which sets the `u` flag and no other. */
function parse(literal: string | undefined): AST.Pattern | undefined {
  const [, source, flags] = /^\/(.*)\/([dgu]*)$/s.exec(literal ?? '') ?? [];
  if (source === undefined || source.includes('[redacted]')) return undefined;
  if (!flags?.includes('u') && /\\[pPu]\{/.test(source)) return undefined;
  try {
    // Later versions have groups that set flags.
    return new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source, 0, source.length, { unicode: true });
  } catch {
    return undefined;
  }
}

/** `^(?=.*\d)(?!admin)` says that the text matches `^.*\d`, and does not match `^admin`. */
function conditionsIn(elements: readonly AST.Element[]): JsonSchema[] {
  const atEdges = [...following('^', 'lookahead', elements), ...following('$', 'lookbehind', elements.toReversed())];
  return atEdges.flatMap(({ kind, negate, alternatives }): JsonSchema[] => {
    const { pattern: inner, isExact } = rewrite(alternatives);
    const pattern = kind === 'lookahead' ? `^(?:${inner})` : `(?:${inner})$`;
    if (!negate) return [{ pattern }];
    return isExact ? [{ not: { pattern } }] : [];
  });
}

function following(anchor: string, kind: string, [first, ...rest]: readonly AST.Element[]): AST.LookaroundAssertion[] {
  if (first?.raw !== anchor) return [];
  const end = rest.findIndex((element) => element.type !== 'Assertion' || element.kind !== kind);
  return (end < 0 ? rest : rest.slice(0, end)) as AST.LookaroundAssertion[];
}

function rewrite(alternatives: readonly AST.Alternative[]): { pattern: string; isExact: boolean } {
  let isExact = true;
  const onWider = (): void => {
    isExact = false;
  };
  const pattern = writeAll(alternatives, { repeats: MAX_REPEATS, onWider });
  return { pattern, isExact };
}

function writeAll(alternatives: readonly AST.Alternative[], context: Context): string {
  return alternatives.map(({ elements }) => elements.map((element) => write(element, context)).join('')).join('|');
}

function write(element: AST.Element, context: Context): string {
  switch (element.type) {
    case 'Group':
    case 'CapturingGroup':
      return `(?:${writeAll(element.alternatives, context)})`;
    case 'Quantifier':
      return writeRepeat(element, context);
    case 'Assertion':
      return 'alternatives' in element ? widen('', context) : element.raw;
    case 'Backreference':
      return widen(`(?:${ANY_CHARACTER}*)`, context);
    default:
      return oneCharacter(element) ?? widen(ANY_CHARACTER, context);
  }
}

function widen(pattern: string, { onWider }: Context): string {
  onWider();
  return pattern;
}

function writeRepeat({ element, min, max }: AST.Quantifier, context: Context): string {
  const count = Math.max(max === Infinity ? min : max, 1);
  if (count > context.repeats) return widen(write(element, context) + (min > 0 ? '+' : '*'), context);
  const repeated = write(element, { ...context, repeats: Math.floor(context.repeats / count) });
  if (max === Infinity) return repeated + (['*', '+'][min] ?? `{${min},}`);
  return repeated + (min === max ? `{${min}}` : `{${min},${max}}`);
}

function oneCharacter(element: AST.Element): string | undefined {
  if (element.type === 'CharacterClass') return writeClass(element);
  if (element.type === 'Character') return characterOf(element, exactly);
  if (element.raw === '.') return '[^\\n\\r\u2028\u2029]';
  if (element.raw === '\\s') return SPACE;
  return element.raw === '\\S' ? `[^${SPACES}]` : sharedSet(element);
}

function writeClass({ elements, negate, raw }: AST.CharacterClass): string | undefined {
  const hasNonSpace = elements.some((member) => member.raw === '\\S');
  // A class cannot hold another that is negated. But one with `\S` differs from all or nothing only in white space.
  const members = hasNonSpace
    ? WHITE_SPACE.filter((space) => new RegExp(raw, 'u').test(space) === negate)
    : elements.map(writeMember);
  if (members.includes(undefined)) return undefined;
  const excludes = negate !== hasNonSpace;
  if (members.length === 0) return excludes ? ANY_CHARACTER : '[^\\s\\S]';
  return `[${excludes ? '^' : ''}${members.join('')}]`;
}

function writeMember(member: AST.CharacterClassElement): string | undefined {
  const inClass = (character: AST.Character): string | undefined => characterOf(character, (text) => listed([text]));
  if (member.type === 'Character') return inClass(member);
  if (member.type !== 'CharacterClassRange') return member.raw === '\\s' ? SPACES : sharedSet(member);
  const [first, last] = [member.min, member.max].map(inClass);
  return first && last && `${first}-${last}`;
}

function sharedSet({ raw }: AST.Node): string | undefined {
  return /^\\[dDwW]$/.test(raw) || CATEGORY.test(raw) ? raw : undefined;
}

/** The engines share no escape for most characters, so each stands as itself. Go's text has no half of a pair. */
function characterOf({ value }: AST.Character, escaped: (text: string) => string): string | undefined {
  const character = String.fromCodePoint(value);
  return /\p{Cs}/u.test(character) ? undefined : escaped(character);
}
