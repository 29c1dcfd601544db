import type { SearchOptions } from 'minisearch';

/** How search ranks the sections. VitePress sends each function to the browser as text, so none may use an outer name. */
export const RANKING: SearchOptions = {
  boost: { title: 4, text: 2, titles: 1 },
  prefix: true,
  // A near miss is for a typing mistake. It must not put "Options" above "optional", or "password" above "1Password".
  fuzzy: (word) => (word.length > 4 && !/\d/.test(word) ? 0.2 : false),
  weights: { fuzzy: 0.05, prefix: 0.375 },

  processTerm: (typed) => {
    const inTheManual = new Map([
      ['k8s', 'kubernetes'],
      ['nextjs', 'next'],
      ['precedence', 'priority'],
    ]);
    const word = typed.toLowerCase();
    return inTheManual.get(word) ?? word;
  },

  boostDocument: (address) => {
    // The API has a short section for each name, which would otherwise crowd out the manual.
    if (/^\/(api|source)\//.test(address)) return 0.3;
    // Many pages use the words that these explain.
    return /^\/(installation|schemas|sources|errors|guides\/troubleshooting)\./.test(address) ? 2 : 1;
  },
};
