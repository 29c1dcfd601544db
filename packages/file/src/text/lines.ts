/** Gives the line of an offset. The text is searched once, at the first call. */
export function lineFinder(text: string): (offset: number | undefined) => number | undefined {
  let starts: number[] | undefined;
  return (offset) => {
    if (offset === undefined) return undefined;
    if (!starts) {
      starts = [0];
      for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
    }
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}

/** As `lineFinder`, for one offset in text whose line ends are still as they were saved. */
export function savedLineAt(text: string, offset: number): number {
  const ends = /\r\n?|\n/g;
  let line = 1;
  while ((ends.exec(text)?.index ?? offset) < offset) line++;
  return line;
}
