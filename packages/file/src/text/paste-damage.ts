const DAMAGE: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, 'a Markdown code fence; remove it'],
  [/^(<{7}|={7}|>{7})(\s|$)/, 'a merge conflict marker; resolve the conflict'],
  [/[\u00a0\u2007\u202f\u200b\u2060\u3000\ufeff]/, 'a no-break or invisible space; type a plain one'],
  [/[\u2018\u2019\u201c-\u201e]/, 'curly quotes; type straight ones'],
];

/** What copying from a web page, a chat or a merge left on the line of a syntax error. It is easy to look past. */
export function pasteDamage(text: string, offset: number): string | undefined {
  const start = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
  const end = text.indexOf('\n', offset);
  const line = text.slice(start, end < 0 ? undefined : end);
  return DAMAGE.find(([pattern]) => pattern.test(line))?.[1];
}
