// SOPS takes YAML's `<<` for an ordinary key: it is part of each value's place, and overridden values count in the MAC.
// So it is hidden from the parser, and the merge is done after decryption.

/** A merge key as SOPS writes it, with or without its tag. */
const MERGE_KEY = /^([ -]*)((?:!!merge )?<<)(?=:(?: |$))/gm;

/** From Unicode's private range. It is repeated to the length of what it hides, which keeps every offset. */
const MASK = '\uf8f0';

export const hideMergeKeys = (text: string): string =>
  text.replace(MERGE_KEY, (_, indent: string, key: string) => indent + MASK.repeat(key.length));

export const isMergeKey = (key: string): boolean => key === MASK.repeat(2) || key === MASK.repeat(10);

/** Puts back what was hidden inside text of several lines. */
export const showMergeKeys = (text: string): string =>
  text.replaceAll(`${MASK.repeat(10)}:`, '!!merge <<:').replaceAll(`${MASK.repeat(2)}:`, '<<:');
