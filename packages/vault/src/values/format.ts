import { advisoryForRawText, annotate, type Doubt, isAnnotated } from '@cfgstack/core';
import { defineFormat, type FileProviderFactory, literal, type ParsedTree } from '@cfgstack/file';
import { json } from '@cfgstack/json';

const MAY_BE_ROUNDED: Doubt = {
  code: 'ambiguous',
  message: 'is a number above 2^53, which KV 2 rounds as it stores it; write it again as text, in quotes',
};

/** Reads Vault's answer as a file that has only the secret's keys. It has no lines, since nobody wrote that text. */
export function answerFormat(isVersioned: boolean): FileProviderFactory {
  return defineFormat({
    name: 'vault',
    extensions: ['.json'],
    parse(text, context) {
      const dataIn = (outer: unknown): unknown => (outer as Map<string, unknown>).get('data');
      const data = dataIn((json.format.parse(text, context) as ParsedTree).tree);
      const tree = withDoubts(isVersioned ? dataIn(data) : data, isVersioned);
      // `literal`, since a generated password may well hold `${`. `untyped`, since `vault kv put` stores only text.
      return { tree: literal(tree, { secret: true }), untyped: true };
    },
  });
}

/** A value is just as a tool left it: `password=@file` keeps the file's last line end. */
function withDoubts(found: unknown, rounds: boolean): unknown {
  if (found instanceof Map) return new Map([...found].map(([key, member]) => [key, withDoubts(member, rounds)]));
  if (Array.isArray(found)) return found.map((item) => withDoubts(item, rounds));
  if (typeof found === 'string') {
    const advisory = advisoryForRawText(found);
    return advisory ? annotate(found, { advisory }) : found;
  }
  const mayBeRounded = rounds && isAnnotated(found) && Math.abs(Number(found.value)) > Number.MAX_SAFE_INTEGER;
  return mayBeRounded ? annotate(found.value, { ...found.annotation, advisory: MAY_BE_ROUNDED }) : found;
}
