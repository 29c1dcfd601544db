import type { Entry } from './scan.js';

/** Why dotenv's reading of a value is probably not what its author meant, with the fix. */
export function doubtAbout({ raw, isCut }: Entry): string | undefined {
  const [first = ''] = raw;
  if (/["'`]/.test(first) && !raw.includes(first, 1)) {
    return `opens a quote (${first}) that is not closed; close it, or put the whole value in another kind of quotes`;
  }
  if (isCut) {
    return "has a # that would start a comment and cut it short; put the value in quotes ('a#b'), or a space before a comment";
  }
  if (/^"[a-z]:[\\/]/i.test(raw) && /\\[nr]/.test(raw)) {
    return "is a Windows path in double quotes, where \\n and \\r become line ends; put it in single quotes ('C:\\new')";
  }
  return undefined;
}
