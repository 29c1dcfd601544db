import type { ParseContext } from '@cfgstack/file';
import { Lexer } from 'yaml';

/** Each value counts, lists and maps too. Keys do not. */
export const MAX_NODES = 1_000_000;

const TOO_MANY = 'has more than the limit of 1,000,000 nodes; split it, or move the data out of the configuration';

/** What the lexer puts before a scalar's text, at the start of a document, and where a `[` or `{` is left open. */
const SCALAR = '\x1f';
const DOCUMENT = '\x02';
const BROKEN_FLOW = '\x18';

/**
 * Refuses a text that has too many nodes written out. The parser keeps some hundred bytes for each node until the
 * document ends, so it would run out of memory before `convert` could count them. The lexer keeps nothing.
 */
export function checkNodeCount(text: string, context: ParseContext<unknown>): void {
  if (!mayHaveTooMany(text)) return;
  let nodes = 1;
  for (const offset of startsOfNodes(text, context)) {
    if (++nodes > MAX_NODES) context.fail(TOO_MANY, offset);
  }
}

/** Every node but the root follows one of these signs, so nearly all files are spared the second lexing. */
function mayHaveTooMany(text: string): boolean {
  if (text.length < MAX_NODES) return false;
  let signs = 0;
  for (const sign = /[-?:,[{]/g; signs < MAX_NODES && sign.test(text); ) signs++;
  return signs === MAX_NODES;
}

/** The offset of each item of a list and each entry of a map. */
export function* startsOfNodes(text: string, { checkDepth }: ParseContext<unknown>): Generator<number> {
  const openBrackets: string[] = [];
  let dashesInLine = 0;
  let awaitsItem = false;
  // A key after `?` is counted at once, since it may have no colon.
  let hasCountedKey = false;

  for (const [sign, offset] of signsOf(text)) {
    if (sign === '\n') dashesInLine = 0;
    if (sign === '\n' || sign === ' ' || sign === '\t' || sign === '#') continue;
    if (awaitsItem && sign !== ']' && sign !== '}') yield offset;
    const startsEntry = sign === '?' || (sign === ':' && !hasCountedKey);
    if (sign === '-' || (startsEntry && openBrackets.at(-1) !== '{')) yield offset;

    if (sign === '?' || sign === ':') hasCountedKey = sign === '?';
    if (sign === '-') dashesInLine++;
    else if (sign === '[' || sign === '{') openBrackets.push(sign);
    else if (sign === ']' || sign === '}') openBrackets.pop();
    awaitsItem = sign === '[' || sign === '{' || sign === ',';
    // A million levels are a million nodes too, but their depth is the better reason.
    checkDepth(openBrackets.length + dashesInLine, offset);
  }
}

/** The first character of each lexeme, with its offset. That of a plain or block scalar is `SCALAR`. */
function* signsOf(text: string): Generator<[sign: string, offset: number]> {
  let offset = 0;
  let isScalar = false;
  for (const lexeme of new Lexer().lex(text)) {
    if (!isScalar && (lexeme === SCALAR || lexeme === DOCUMENT || lexeme === BROKEN_FLOW)) {
      isScalar = lexeme === SCALAR;
      continue;
    }
    if (lexeme !== '---') yield [isScalar ? SCALAR : lexeme.charAt(0), offset];
    // A block scalar takes the line end after it.
    if (isScalar && lexeme.endsWith('\n')) yield ['\n', offset];
    isScalar = false;
    offset += lexeme.length;
  }
}
