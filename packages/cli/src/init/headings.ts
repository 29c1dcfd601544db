import { lastWordOf, wordsOf } from '../words.js';
import type { Variable } from './outline.js';

/** A line such as `# -------`. */
const RULE = /^\s*[^\p{L}\p{N}\s]{3,}[^\p{L}\p{N}]*$/u;
/** As in `# --- Mail ---`, `### Mail ###` and `# [Mail]`. */
const DECORATED = /^[#\s]*([-=*~_─━═]{2,}\s*[\p{L}\p{N}](?!.*[.!?]$)|\[[^\]]*\]$)|\s[-=*~_#─━═]{3,}$|^#+ .* #+$/u;
const OF_A_SECTION = /\b(settings|config|configs|configurations?|options|variables|vars|credentials|section)\b/i;
/** As in `options: smtp | log`. */
const LISTS_VALUES = /[:=|]./;
const STARTS_A_SENTENCE = /^(the|an?|set|use|if|whether|how|must|only|in|see|required|optional|deprecated)\b/i;

const textOf = (line: string): string => line.replace(/^[#\s]+/, '').trimEnd();

/** The comment lines above a variable, less those that head a section and so describe no one variable. */
export function withoutHeadings(above: readonly string[], variable: Variable): string[] {
  const lines = belowBanner(above, variable).filter((line) => !DECORATED.test(line.trimEnd()));
  const [first = '', ...rest] = lines.slice(Math.max(0, lines.findIndex(textOf))).map(textOf);
  if (!rest.some(Boolean)) return isLoneHeading(first, variable) ? [] : [first];
  // A line that goes on in small letters is the start of a sentence.
  return isTitle(first, 2) && !/^\p{Ll}/u.test(rest[0] ?? '') ? rest : [first, ...rest];
}

/** What stands above a rule is a banner, unless it is prose and can only be about this variable. */
function belowBanner(lines: readonly string[], { follower }: Variable): readonly string[] {
  const end = lines.findLastIndex((line) => RULE.test(line)) + 1;
  const below = lines.slice(end);
  if (follower !== undefined || below.some(textOf)) return below;
  return lines.filter((line) => !RULE.test(line) && !isTitle(textOf(line), 4));
}

/** `# Mail` heads the variables below it, but `# Port number` describes PORT, whatever follows. */
function isLoneHeading(text: string, { name, follower }: Variable): boolean {
  const isInCapitals = /^\p{Lu}[\p{Lu} ]+$/u.test(text);
  if (isTitle(text, isInCapitals ? 4 : 1) && (follower === undefined || OF_A_SECTION.test(text))) return true;
  if (follower === undefined) return false;
  const ownWord = lastWordOf(name);
  const namesThisOne = wordsOf(text).includes(ownWord) && !wordsOf(follower).includes(ownWord);
  const isLongTitle = OF_A_SECTION.test(text) && !STARTS_A_SENTENCE.test(text) && !LISTS_VALUES.test(text);
  return !namesThisOne && (isTitle(text, 4) || isLongTitle);
}

/** A few words that are no sentence. With a word such as "settings" they may be a few more. */
function isTitle(text: string, mostWords: number): boolean {
  const title = text.replace(/\s*(\([^()]*\))?:?$/, '');
  const isShort = title.split(/\s+/).length <= (OF_A_SECTION.test(title) ? 4 : mostWords);
  const isProse = /[.!?]$|,/.test(title) || LISTS_VALUES.test(title) || STARTS_A_SENTENCE.test(title);
  // Scripts without capitals may write a whole sentence with no space.
  return isShort && /^[\p{Lu}\p{Ll}]/u.test(title) && !isProse;
}
