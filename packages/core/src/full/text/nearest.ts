/**
 * The candidate that `name` most likely misspells, in any letter case: at most two letters differ, and fewer for a
 * short name. Their order does not count, so swapped letters and swapped words are found too.
 */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(3, (name.length + 1) / 3);
  for (const candidate of candidates) {
    if (Math.abs(name.length - candidate.length) >= least) continue;
    const distance = lettersApart(name, candidate);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

function lettersApart(name: string, candidate: string): number {
  let unmatched = candidate.toLowerCase();
  for (const letter of name.toLowerCase()) unmatched = unmatched.replace(letter, '');
  return unmatched.length + Math.max(0, name.length - candidate.length);
}
