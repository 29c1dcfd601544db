import { printable } from '../terminal/printable.js';

/** A string literal. The user's text goes into the module in no other way. */
export const literal = (text: string): string =>
  `'${printable(JSON.stringify(text).slice(1, -1)).replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`;

/** Options as source text. Those that are `false` or `undefined` are not written. */
export type Options = Readonly<Record<string, string | boolean | undefined>>;

/** An object literal, one member a line. */
export function block(members: readonly (readonly [name: string, code: string])[]): string {
  const lines = members.map(([name, code]) => `${/^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name)}: ${code},`);
  return lines[0] ? `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}` : '{}';
}

/** A call whose last argument is its options, if it has any. */
export function call(callee: string, first: string | undefined, options: Options): string {
  const members = Object.entries(options).flatMap(([name, code]) => (code ? [[name, `${code}`] as const] : []));
  const inline = `{ ${members.map((member) => member.join(': ')).join(', ')} }`;
  const last = members[0] && (inline.length > 72 ? block(members) : inline);
  return `${callee}(${[first, last].filter(Boolean).join(', ')})`;
}
