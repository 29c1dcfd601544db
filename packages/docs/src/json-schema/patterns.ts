/** The source of a pattern for this very text. Validators compile with the `u` flag, which forbids needless escapes. */
export const exactly = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** JSON Schema's patterns have no flags, so each letter lists its cases. `joint` may stand around every character. */
export function anyCase(text: string, joint = ''): string {
  const pieces = [...text].map((char) => {
    const cases = new Set([char.toLowerCase(), char.toUpperCase(), char].filter((each) => [...each].length === 1));
    return cases.size > 1 ? `[${[...cases].join('')}]` : exactly(char);
  });
  return ['', ...pieces, ''].join(joint);
}

/** The source of a literal such as `/^a/u`, if it means the same to a validator. */
export function portable(literal: string | undefined): string | undefined {
  const [, source, flags] = /^\/(.*)\/([dgu]*)$/s.exec(literal ?? '') ?? [];
  if (source === undefined || source.includes('[redacted]')) return undefined;
  if (!flags?.includes('u') && /\\[pPu]\{/.test(source)) return undefined;
  try {
    return new RegExp(source, 'u').source;
  } catch {
    return undefined;
  }
}
