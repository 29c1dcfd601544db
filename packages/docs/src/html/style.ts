/** The page's style sheet. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --ink: #1d232b; --soft: #556070; --rule: #d8dde4; --tint: #f0f3f6; --link: #0b57b8; --alert: #a8321a;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --ink: #e3e8ee; --soft: #9ba7b6; --rule: #313a46; --tint: #1f2630; --link: #82b6ff; --alert: #ffa28c;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 54rem; margin: 0 auto; padding: 0 1rem 3rem; background: var(--page); color: var(--ink);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 2rem 0 .5rem; line-height: 1.2; }
h2, h3, h4, h5, h6 { margin: 2rem 0 .5rem; }
h4, h5, h6 { font-size: 1rem; }
p { margin: .35rem 0 .5rem; white-space: pre-wrap; }
a, code { font-family: ui-monospace, Menlo, Consolas, monospace; }
a { color: var(--link); font-weight: 600; text-decoration: none; }
a:hover { text-decoration: underline; }
code { padding: .1rem .3rem; border-radius: .25rem; background: var(--tint); color: var(--ink); white-space: pre-wrap; }
[role=search] {
  position: sticky; top: 0; display: flex; gap: 1rem; align-items: center; padding: .75rem 0; background: var(--page);
}
input {
  flex: 1; min-width: 0; padding: .5rem .75rem; border: 1px solid var(--soft); border-radius: .4rem;
  background: var(--page); color: inherit; font: inherit;
}
::placeholder, output, .type, li { color: var(--soft); }
output { font-size: .875rem; white-space: nowrap; }
article { padding: .75rem 0; border-top: 1px solid var(--rule); scroll-margin-top: 4.5rem; break-inside: avoid; }
article:target a { text-decoration: underline; }
header { display: flex; flex-wrap: wrap; gap: .1rem .6rem; align-items: baseline; }
.badge { padding: 0 .5rem; border: 1px solid; border-radius: 1rem; color: var(--soft); font-size: .8rem; }
.required { color: var(--alert); }
ul { margin: .35rem 0 0; padding: 0; list-style: none; font-size: .875rem; }
li { display: flex; gap: .5rem; margin-top: .2rem; }
li > :first-child { flex: 0 0 min(9.5rem, 26%); }
@media print { [role=search] { display: none; } }
`;
