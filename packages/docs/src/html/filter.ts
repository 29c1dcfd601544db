/**
 * The page's script. A setting stays if it, or its group's heading, has every word typed.
 * As in a file's keys, letter case, `-` and `_` do not count. Without scripts the box stays hidden.
 */
export const FILTER = String.raw`
const box = document.querySelector('[role=search]');
const input = box.querySelector('input');
const fold = (text) => text.toLowerCase().replace(/[-_]/g, '');
const sections = [...document.querySelectorAll('section')].map((section) => {
  const heading = section.querySelector('h2, h3, h4, h5, h6')?.textContent ?? '';
  const articles = [...section.querySelectorAll('article')];
  return [section, articles.map((article) => [article, fold(heading + ' ' + article.textContent)])];
});
const total = document.querySelectorAll('article').length;
function filter() {
  const words = fold(input.value).split(/\s+/).filter(Boolean);
  for (const [section, articles] of sections) {
    for (const [article, text] of articles) article.hidden = !words.every((word) => text.includes(word));
    section.hidden = words.length > 0 && articles.every(([article]) => article.hidden);
  }
  const shown = document.querySelectorAll('article:not([hidden])').length;
  const all = total + (total === 1 ? ' setting' : ' settings');
  box.querySelector('output').value = !words.length ? all : shown ? shown + ' of ' + all : 'No setting matches';
}
input.addEventListener('input', filter);
box.hidden = false;
filter();
`;
