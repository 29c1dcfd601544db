/** The two are taken for each other, though they are short. */
const URL_OR_URI = /^UR[LI]$/;

/**
 * Whether a variable's name is most likely a slip for `meant`. It is far stricter than `nearestName`, which picks a hint
 * for a mistake that is already known: `API_URL` is no slip for `APP_URL`, nor `DB_HOST` for `DB_PORT`.
 */
export function isTypoOf(name: string, meant: string): boolean {
  const words = name.toUpperCase().split(/_+/);
  const meantWords = meant.toUpperCase().split(/_+/);
  if (words.length !== meantWords.length) return false;
  const differing = [...words.keys()].filter((index) => words[index] !== meantWords[index]);
  const [index] = differing;
  if (index === undefined) return false;
  if (differing.length > 1) return words.toSorted().join() === meantWords.toSorted().join();
  return isSlip(words[index] ?? '', meantWords[index] ?? '', index === words.length - 1);
}

function isSlip(word: string, meant: string, isLast: boolean): boolean {
  if (URL_OR_URI.test(word) && URL_OR_URI.test(meant)) return true;
  const [typed, wanted] = withoutSharedEnds(word, meant);
  // `DB2` and `S3` are names of their own.
  if (/\d/.test(typed + wanted)) return false;
  if (typed.length === 2 && wanted === `${typed[1]}${typed[0]}`) return true;
  if (typed.length > 1 || wanted.length > 1) return false;
  // In a short word, another letter makes another word, as with `SORT` and `PORT`.
  if (typed.length === wanted.length) return meant.length >= 5;
  // `HTTPS_PORT` may well stand beside `HTTP_PORT`.
  const isFinalS = word === `${meant}S` || meant === `${word}S`;
  return meant.length >= 4 && (isLast || !isFinalS);
}

function withoutSharedEnds(first: string, second: string): [string, string] {
  const shortest = Math.min(first.length, second.length);
  let start = 0;
  while (start < shortest && first[start] === second[start]) start++;
  let end = 0;
  while (end < shortest - start && first.at(-1 - end) === second.at(-1 - end)) end++;
  return [first.slice(start, first.length - end), second.slice(start, second.length - end)];
}
