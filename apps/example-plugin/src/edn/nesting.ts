import type { ParseContext } from '@cfgstack/file';
import type { Token } from './tokens.js';

const CLOSERS = new Map(Object.entries({ '{': '}', '#{': '}', '[': ']', '(': ')' }));

export const isCloser = ({ text }: Token): boolean => /^[)\]}]$/.test(text);

/** A collection that is still open, or the file itself. */
interface Frame {
  readonly opener?: Token;
  values: number;
  /** Each `#_` that still waits for its value. */
  readonly discards: Token[];
}

/**
 * Refuses what edn-data passes over in silence: it takes an unclosed file for nil, lets any bracket close any other,
 * drops a key without a value, and ignores all that follows the first value.
 */
export function checkNesting(tokens: readonly Token[], { fail, checkDepth }: ParseContext<unknown>): void {
  const refuse = (fault: string, { offset }: Token): never => fail(`is not valid EDN: ${fault}`, offset);
  const outer: Frame[] = [];
  let frame: Frame = { values: 0, discards: [] };

  const finish = ({ opener, values, discards: [discard] }: Frame): void => {
    if (discard) refuse('#_ has no value after it; remove it', discard);
    if (opener?.text === '{' && values % 2) refuse('a map has a key without a value; add the value, or nil', opener);
  };

  for (const token of tokens) {
    if (token.text === '#_') frame.discards.push(token);
    else if (isCloser(token)) {
      const expected = frame.opener && CLOSERS.get(frame.opener.text);
      if (token.text !== expected)
        refuse(`${token.text} closes nothing; ${expected ? `write ${expected}` : 'remove it'}`, token);
      finish(frame);
      frame = outer.pop() as Frame;
    } else {
      if (!frame.discards.pop()) frame.values++;
      if (!frame.opener && frame.values > 1) refuse('it has a second value; put all settings in one map', token);
      if (CLOSERS.has(token.text)) {
        checkDepth(outer.push(frame), token.offset);
        frame = { opener: token, values: 0, discards: [] };
      }
    }
  }
  if (frame.opener) refuse(`${frame.opener.text} is not closed; add ${CLOSERS.get(frame.opener.text)}`, frame.opener);
  finish(frame);
}
