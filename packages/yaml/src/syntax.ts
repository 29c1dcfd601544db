import type { ParseContext } from '@cfgstack/file';
import { Composer, type CST, isScalar, Lexer, type ParsedNode, Parser, type YAMLError } from 'yaml';
import { adviceFor } from './advice.js';

/** The file's one document, or null when it has none. */
export function parseDocument(text: string, context: ParseContext<unknown>): ParsedNode | null {
  // The library's check for duplicate keys takes quadratic time, so keys and merges are left to `convert`.
  const composer = new Composer({ uniqueKeys: false, merge: false, intAsBigInt: true, resolveKnownTags: false });
  let first: ParsedNode | null | undefined;
  for (const { errors, contents, range } of composer.compose(tokensOf(text, context), true, text.length)) {
    const error = errors.find((each) => !isUndecodedBinary(text, each));
    if (error) {
      // What is not closed is noticed at the end of the file, which is past its last line.
      const offset = Math.min(error.pos[0], text.trimEnd().length);
      context.fail(`is not valid YAML: ${adviceFor(error.code, text, offset)}`, offset);
    }
    if (first === undefined) first = contents;
    else if (contents && !(isScalar(contents) && contents.source === '')) {
      context.fail('has a second document; remove the --- between them, or split the file', range[0]);
    }
  }
  return first ?? null;
}

/** Feeds the parser by hand, to refuse deep nesting before all of it is built. */
function* tokensOf(text: string, { checkDepth }: ParseContext<unknown>): Generator<CST.Token> {
  const parser = new Parser();
  let tallest = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length <= tallest) continue;
    tallest = parser.stack.length;
    // Beside the open collections, the stack holds the document and at most one scalar.
    checkDepth(tallest - 2, parser.offset);
  }
  yield* parser.end();
}

/** Under `%YAML 1.1` the library decodes a `!!binary`. We give its text, so whether it decodes does not matter. */
function isUndecodedBinary(text: string, { code, pos }: YAMLError): boolean {
  return code === 'TAG_RESOLVE_FAILED' && text.startsWith('!!binary', pos[0]);
}
