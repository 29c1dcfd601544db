const BLOCK = /^(?<fence>`{3,})(?<language>[\w-]*)\n(?<text>.*?)^\k<fence>$/gms;
const NAMED = /`(?<file>[^`\s]+)`:\n\n$/;
const NOT_RUN = /<!-- not run: \S.* -->\n+$/;

/**
 * What a reader does with each code block of a guide, in order:
 *
 * - A block after a line that ends in a file's name, in backticks, and a colon is that file: `{ file, text }`.
 * - An `sh` block is typed, and must succeed: `{ script }`.
 * - In a `console` block, each line after `$ ` is typed, and prints the lines below it: `{ script, shown }`.
 * - A block after `<!-- not run: REASON -->` is passed over.
 *
 * Any other block is an error, so that no example goes untried unless the page says so.
 */
export function stepsOf(page, markdown) {
  const indented = /^ +```/m.exec(markdown.replace(BLOCK, (block) => block.replace(/[^\n]/g, '-')));
  if (indented) throw new Error(`${placeOf(indented.index)}: start this block at the left margin, so that it is run`);

  return [...markdown.matchAll(BLOCK)].flatMap(({ index, groups: { language, text } }) => {
    const before = markdown.slice(0, index);
    const place = placeOf(index);
    if (NOT_RUN.test(before)) return [];
    const file = NAMED.exec(before)?.groups.file;
    if (language === 'console' && text.startsWith('$ ')) return commandsOf(text).map((step) => ({ place, ...step }));
    if (file) return { place, file, text };
    if (language === 'sh') return { place, script: text };
    throw new Error(
      `${place}: name this block's file, make it sh or console, or put <!-- not run: REASON --> above it`,
    );
  });

  function placeOf(index) {
    return `${page}:${markdown.slice(0, index).split('\n').length}`;
  }
}

function commandsOf(session) {
  return session
    .split(/^\$ /m)
    .slice(1)
    .map((exchange) => {
      const [script] = /^(?:.*\\\n)*.*\n/.exec(exchange);
      return { script, shown: exchange.slice(script.length) };
    });
}
