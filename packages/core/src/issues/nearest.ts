/** Whether `edits` insertions, deletions, replacements or swaps turn `a` into `b`. */
function isWithin(a: string, b: string, edits: number, i = 0, j = 0): boolean {
  while (a[i] && a[i] === b[j]) {
    i++;
    j++;
  }
  const after = (x: number, y: number): boolean => isWithin(a, b, edits - 1, i + x, j + y);
  return (
    !(a[i] || b[j]) ||
    (edits > 0 &&
      (after(1, 1) || after(1, 0) || after(0, 1) || (a[i] === b[j + 1] && a[i + 1] === b[j] && after(2, 2))))
  );
}

/** The candidate that `name` most likely misspells: at most two edits away, fewer for a short name, in any case. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  let found: string | undefined;
  for (let edits = 0; edits < 3 && edits * 3 <= name.length; edits++) {
    found ??= candidates.find((candidate) => isWithin(name.toLowerCase(), candidate.toLowerCase(), edits));
  }
  return found;
}
