/** Where a key or item stands, with the text of a value that is no string, table or array. */
export interface Outline {
  offset: number;
  text?: string;
  children?: Map<string, Outline>;
  /** An array of tables: a later header that passes through it means its last table. */
  repeats?: boolean;
}

const BLANK = /[ \t\n]*/y;
const BARE_KEY = /[\w-]*/y;
// A date and a time may have a space between them.
const SCALAR = /\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s,\]}#]+/y;

/**
 * Takes a second look at TOML for what smol-toml does not tell: places, and numbers and dates as written.
 * On text that is not TOML it gives nonsense, but it ends, and throws only through `checkDepth`.
 */
export function outline(
  text: string,
  checkDepth: (depth: number, offset: number) => void,
  unquote: (key: string) => string,
): Outline {
  let at = 0;
  const match = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };

  const skipBlank = (): void => {
    for (match(BLANK); text[at] === '#'; match(BLANK)) at = text.indexOf('\n', at) + 1 || text.length;
  };

  const skipString = (): void => {
    const quote = text[at] as string;
    const fence = text.startsWith(quote.repeat(3), at) ? quote.repeat(3) : quote;
    for (at += fence.length; at < text.length && !text.startsWith(fence, at); at++) {
      if (quote === '"' && text[at] === '\\') at++;
    }
    at += fence.length;
    // Up to two more quotes belong to a multi-line string.
    while (fence.length === 3 && text[at] === quote) at++;
  };

  const childOf = (parent: Outline, key: string, offset: number): Outline => {
    parent.children ??= new Map();
    const child = parent.children.get(key) ?? { offset };
    parent.children.set(key, child);
    return child;
  };
  const append = (list: Outline, offset: number): Outline => childOf(list, `${list.children?.size ?? 0}`, offset);

  /** Reads a dotted key below a table at `depth`, and gives what it names with that one's depth. */
  const readKey = (table: Outline, depth: number): [Outline, number] => {
    let node = table;
    for (let level = depth; ; level++, at++) {
      skipBlank();
      const start = at;
      checkDepth(level, start);
      const isQuoted = text[at] === '"' || text[at] === "'";
      if (isQuoted) skipString();
      const key = isQuoted ? unquote(text.slice(start, at)) : match(BARE_KEY);
      if (node.repeats) node = node.children?.get(`${node.children.size - 1}`) as Outline;
      node = childOf(node, key, start);
      skipBlank();
      if (text[at] !== '.') return [node, level + 1];
    }
  };

  const readPair = (table: Outline, depth: number): void => {
    const [node, level] = readKey(table, depth);
    at++;
    readValue(node, level);
  };

  const readValue = (node: Outline, depth: number): void => {
    skipBlank();
    const opener = text[at];
    if (opener === '"' || opener === "'") skipString();
    else if (opener === '[' || opener === '{') {
      checkDepth(depth, at++);
      for (skipBlank(); at < text.length && text[at] !== ']' && text[at] !== '}'; skipBlank()) {
        if (text[at] === ',') at++;
        else if (opener === '[') readValue(append(node, at), depth + 1);
        else readPair(node, depth);
      }
      at++;
    } else {
      node.text = match(SCALAR);
      if (!node.text) at++;
    }
  };

  const root: Outline = { offset: 0 };
  let [table, depth] = [root, 1];
  for (skipBlank(); at < text.length; skipBlank()) {
    if (text[at] !== '[') {
      readPair(table, depth);
      continue;
    }
    const start = at;
    const brackets = text[at + 1] === '[' ? 2 : 1;
    at += brackets;
    [table, depth] = readKey(root, 1);
    at += brackets;
    if (brackets === 2) {
      table.repeats = true;
      table = append(table, start);
    }
  }
  return root;
}
