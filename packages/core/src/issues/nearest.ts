/**
 * The candidate that `name` most likely misspells, in any letter case: at most two letters differ, and fewer for a
 * short name. Their order does not count, so swapped letters and swapped words are found too.
 */
export const nearestName = (name: string, candidates: Iterable<string>): string | undefined => {
  let nearest: string | undefined;
  let least = Math.min(3, (name.length + 1) / 3);
  for (const candidate of candidates) {
    const { length } = [...name.toLowerCase()].reduce(
      (rest, letter) => rest.replace(letter, ''),
      candidate.toLowerCase(),
    );
    const distance = length + Math.max(0, name.length - candidate.length);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
};
