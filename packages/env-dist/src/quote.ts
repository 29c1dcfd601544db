/** A .env value that reads back as `text`, or `undefined` where the format has no way to write it. */
export function quote(text: string): string | undefined {
  const hasReference = text.includes('${');
  if (text === text.trim() && !/^["'`]|[#\n\r\u2028\u2029]/.test(text) && !hasReference) return text;
  // A backslash before the closing quote would make dotenv read on.
  if (text.endsWith('\\')) return undefined;

  const escaped = `"${text.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  const fitsDouble = !/"|\\[nr]/.test(text) && !(/^"[a-z]:[\\/]/i.test(escaped) && /[\n\r]/.test(text));
  if (fitsDouble && !hasReference) return escaped;
  // Only single quotes keep `${NAME}` as text under `expand`, and only double quotes can hold a carriage return.
  if (!/['\r]/.test(text)) return `'${text}'`;
  return hasReference || /[`\r]/.test(text) ? undefined : `\`${text}\``;
}
