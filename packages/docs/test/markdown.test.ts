import { field, group } from '@cfgstack/core';
import { markdown } from '@cfgstack/docs';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { managerOf, SEEDED } from 'test-support';
import { expect, test } from 'vitest';
import { generate, HOSTILE, rich } from './schemas.js';

const renderer = new MarkdownIt({ html: true, linkify: true });
// GitHub links only what starts with a scheme or www, and addresses.
renderer.linkify.set({ fuzzyLink: false });

/** The kinds of block that the renderer finds, and the text of each. Any inline markup shows as its name. */
function rendered(source) {
  const tokens = renderer.parse(source, {});
  const textOf = ({ type, content }) => {
    if (type === 'text' || type === 'code_inline') return content;
    return type === 'html_inline' && /^<(br|\/?code)>$/.test(content) ? (content === '<br>' ? '\n' : '') : `«${type}»`;
  };
  return {
    blocks: tokens.map(({ type }) => type),
    texts: tokens.filter(({ children }) => children).map(({ children }) => children.map(textOf).join('')),
  };
}

function expectToStayText(given) {
  const documentOf = (words) => {
    const schema = {
      g: group({ a: field.string({ description: words, default: 'd' }) }, { title: words, description: words }),
    };
    return rendered(managerOf().generateDocumentation(schema, markdown({ title: words })));
  };
  const shown = given.trim().replace(/ *\n */g, '\n');
  const [actual, harmless] = [documentOf(given.trim()), documentOf('x')];
  expect(actual.blocks).toEqual(harmless.blocks);
  expect(actual.texts).toEqual(harmless.texts.map((text) => (text === 'x' ? shown : text)));
}

const awkward = fc
  .array(fc.constantFrom(...'\\`*_[]()|~#${}<>&!-+=.;"a1 \n', '    ', 'http://a.b', '&lt;', '<br>', '```'), {
    maxLength: 12,
  })
  .map((pieces) => pieces.join(''))
  .filter((text) => text.trim());

test.each(HOSTILE)('titles and descriptions stay text: %j', expectToStayText);

test('any text stays text', () => fc.assert(fc.property(awkward, expectToStayText), SEEDED));

test('any default shows as it is', () => {
  const oneLine = awkward.filter((text) => /^[^\s"](.*\S)?$/.test(text));
  const property = fc.property(oneLine, (value) => {
    const { texts } = rendered(managerOf().generateDocumentation({ a: field.string({ default: value }) }, markdown()));
    expect(texts.slice(5)).toEqual(['a', 'A', 'string', value]);
  });
  fc.assert(property, SEEDED);
});

test('has a table for each group', () => {
  expect(generate(rich, markdown())).toMatchInlineSnapshot(`
    "# Configuration

    | Key | Variable | Flag | Type | Default | Description |
    | --- | --- | --- | --- | --- | --- |
    | \`name\` | \`APP_NAME\` | \`--name\` | string | **required** | Shown in logs.<br>Keep it short.<br>Minimum length: \`2\`<br>Pattern: <code>/^\\[a-z\\|\\]+\\$/</code> |
    | \`token\` | \`APP_TOKEN\` | \`--token\` | string, secret | *default hidden* |  |
    | \`servers\` | \`APP_SERVERS\` | \`--servers\` | list of group | *default hidden* |  |
    | \`servers.<n>.host\` | \`APP_SERVERS_<N>_HOST\` | \`--servers.<n>.host\` | string | **required** |  |
    | \`servers.<n>.port\` | \`APP_SERVERS_<N>_PORT\` | \`--servers.<n>.port\` | port | \`80\` |  |
    | \`servers.<n>.key\` | \`APP_SERVERS_<N>_KEY\` | \`--servers.<n>.key\` | string, secret | *optional* |  |
    | \`modes\` | \`APP_MODES\` | \`--modes\` | list of enum | *optional* | Each item, one of: \`fast\`, \`safe\`<br>Example: \`["fast"]\` |

    ## Database

    Where orders are kept.

    | Key | Variable | Flag | Type | Default | Description |
    | --- | --- | --- | --- | --- | --- |
    | \`db.url\` | \`APP_DB_URL\`<br>\`APP_PG_URL\` | \`--db-url\` | url | \`postgres://app:[redacted]@db/app\` | Scheme: \`postgres\` |
    | \`db.timeout\` | \`APP_DB_TIMEOUT\` | \`--db-timeout\` | duration | \`90s\` | Minimum: \`1s\`<br>A change needs a restart |

    ### db.tls

    This group is optional. Its required settings are needed only once any of its settings is set.

    | Key | Variable | Flag | Type | Default | Description |
    | --- | --- | --- | --- | --- | --- |
    | \`db.tls.ca\` | \`APP_DB_TLS_CA\` | \`--db-tls-ca\` | string | **required** | Deprecated name, less any prefix: \`CA\` |
    "
  `);
});
