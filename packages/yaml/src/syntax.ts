import type { ParseContext } from '@cfgstack/file';
import { Composer, type CST, type ErrorCode, isScalar, Lexer, type ParsedNode, Parser } from 'yaml';

const QUOTE_IT = 'put the value in quotes';

// The library's own messages quote the text, so the advice goes by its codes.
const ADVICE: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'a tab indents this line; use spaces',
  BAD_INDENT: 'the indentation does not line up, or a bracket is not closed',
  BAD_DQ_ESCAPE: 'a backslash starts no escape; double it, or use single quotes',
  BAD_SCALAR_START: `a value starts with a character that YAML reserves; ${QUOTE_IT}`,
  BLOCK_AS_IMPLICIT_KEY: `a line is indented too far, or a value holds ": "; align the line, or ${QUOTE_IT}`,
  MISSING_CHAR: 'a closing quote or bracket, a comma, or the ": " after a key is missing',
  MULTILINE_IMPLICIT_KEY: 'a line lacks the ": " after its key, or the indentation does not line up',
  UNEXPECTED_TOKEN: `something stands where it cannot; check the indentation, or ${QUOTE_IT}`,
};

/** Feeds the parser by hand, to refuse deep nesting before all of it is built. */
function* tokensOf(text: string, { checkDepth }: ParseContext<unknown>): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Beside the open collections, the stack holds the document and at most one scalar.
    checkDepth(parser.stack.length - 2, parser.offset);
  }
  yield* parser.end();
}

/** The file's one document, or null when it has none. */
export function parseDocument(text: string, context: ParseContext<unknown>): ParsedNode | null {
  // The library's check for duplicate keys takes quadratic time, so keys and merges are left to `convert`.
  const composer = new Composer({ uniqueKeys: false, merge: false, intAsBigInt: true, resolveKnownTags: false });
  let first: ParsedNode | null | undefined;
  for (const { errors, contents, range } of composer.compose(tokensOf(text, context), true, text.length)) {
    // Under `%YAML 1.1` the library decodes a `!!binary`. We give its text, so whether it decodes does not matter.
    const error = errors.find(({ code, pos }) => code !== 'TAG_RESOLVE_FAILED' || !text.startsWith('!!binary', pos[0]));
    if (error) {
      context.fail(
        `is not valid YAML: ${ADVICE[error.code] ?? `check the syntax, or ${QUOTE_IT}`}`,
        placeOf(text, error),
      );
    }
    if (first === undefined) first = contents;
    else if (contents && !(isScalar(contents) && contents.source === '')) {
      context.fail('has a second document; remove the --- between them, or split the file', range[0]);
    }
  }
  return first ?? null;
}

/** What is not closed is noticed at the end of the file, which is past its last line. */
const placeOf = (text: string, { pos }: { pos: readonly number[] }): number =>
  Math.min(pos[0] as number, text.trimEnd().length);
